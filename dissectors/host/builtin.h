/* Wireshark's own SIM dissectors, which users' filters rely on. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_HOST_BUILTIN_H
#define SIMFS_HOST_BUILTIN_H

#include "host/compat.h"

#include <epan/packet.h>

void simfs_find_builtins(int protocol);
/* `tvb` holds a command, and with `has_status` its response too. */
void simfs_call_gsm_sim(tvbuff_t *tvb, uint8_t ins, bool has_status, packet_info *pinfo, proto_tree *tree);
void simfs_call_atr(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree);

#endif

/* Finds a packet that the capture holds twice, as one on several interfaces does.
 * SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_CARRIERS_DUPLICATES_H
#define SIMFS_CARRIERS_DUPLICATES_H

#include "card/trace.h"

void simfs_register_duplicates(void);
/* `bytes` are the packet up to the end of its UDP payload, which starts at `udp_payload`.
 * Returns the frame that holds the same packet, or 0. */
uint32_t simfs_find_original(const simfs_sender_t *sender, simfs_bytes_t bytes, unsigned udp_payload,
                             packet_info *pinfo);
void simfs_draw_original(proto_tree *tree, tvbuff_t *tvb, uint32_t frame);

#endif

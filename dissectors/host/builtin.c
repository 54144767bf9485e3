/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "host/builtin.h"

#include "host/guarded.h"

static dissector_handle_t gsm_sim, gsm_sim_command, atr;

void simfs_find_builtins(int protocol)
{
    gsm_sim = find_dissector_add_dependency("gsm_sim", protocol);
    gsm_sim_command = find_dissector("gsm_sim.command");
    atr = find_dissector_add_dependency("iso7816.atr", protocol);
}

/* Before 4.6 it has nothing to do without a tree, except in FETCH, TERMINAL RESPONSE and ENVELOPE: the dissectors of
 * their contents keep state and feed taps. */
static bool has_work(uint8_t ins, const packet_info *pinfo, const proto_tree *tree)
{
    return tree || (SIMFS_GSM_SIM_KEEPS_STATE && !PINFO_FD_VISITED(pinfo)) || ins == 0x12 || ins == 0x14 || ins == 0xC2;
}

void simfs_call_gsm_sim(tvbuff_t *tvb, uint8_t ins, bool has_status, packet_info *pinfo, proto_tree *tree)
{
    if (has_work(ins, pinfo, tree))
        simfs_call_guarded(has_status ? gsm_sim : gsm_sim_command, tvb, pinfo, tree, NULL);
}

void simfs_call_atr(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree)
{
    if (tree)
        simfs_call_guarded(atr, tvb, pinfo, tree, NULL);
}

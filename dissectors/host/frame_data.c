/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "host/frame_data.h"

#include <epan/proto_data.h>

int simfs_protocol = -1;

/* The first pass meets each frame once, so it can count without Wireshark's list, which would be a tenth of a frame's
 * time. A read filter gives a dropped frame's number to the next, but not its place in the file. */
static struct first_pass {
    uint32_t frame;
    int64_t place;
    unsigned calls[SIMFS_DATA_KINDS];
} first_pass;

void simfs_forget_calls(void)
{
    first_pass = (struct first_pass){0};
}

unsigned simfs_count_call(packet_info *pinfo, simfs_data_kind_t kind)
{
    if (!PINFO_FD_VISITED(pinfo)) {
        if (first_pass.frame != pinfo->num || first_pass.place != pinfo->fd->file_off)
            first_pass = (struct first_pass){.frame = pinfo->num, .place = pinfo->fd->file_off};
        return first_pass.calls[kind]++;
    }
    unsigned *count = p_get_proto_data(pinfo->pool, pinfo, simfs_protocol, kind);
    if (!count) {
        count = wmem_new0(pinfo->pool, unsigned);
        p_add_proto_data(pinfo->pool, pinfo, simfs_protocol, kind, count);
    }
    return (*count)++;
}

void *simfs_frame_data(packet_info *pinfo, simfs_data_kind_t kind, size_t size)
{
    uint32_t key = simfs_count_call(pinfo, kind) << 8 | kind;
    if (PINFO_FD_VISITED(pinfo)) {
        /* A Lua script may make a call that it did not make on the first pass. */
        void *kept = p_get_proto_data(wmem_file_scope(), pinfo, simfs_protocol, key);
        return kept ? kept : wmem_alloc0(pinfo->pool, size);
    }
    void *kept = wmem_alloc0(wmem_file_scope(), size);
    p_add_proto_data(wmem_file_scope(), pinfo, simfs_protocol, key, kept);
    return kept;
}

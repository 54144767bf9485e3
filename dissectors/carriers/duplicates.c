/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "carriers/duplicates.h"

#include "carriers/sender.h"
#include "engine/registry.h"
#include "host/frame_data.h"

#include <epan/proto_data.h>
#include <math.h>

enum {
    REMEMBERED = 8,
    UDP_HEADER = 8,
    IPV4_HEADER = 20,
    IPV6_HEADER = 40,
    AT_IDENTIFICATION = 4,
};

typedef struct {
    uint32_t frame; /* 0 if the place is free */
    nstime_t timestamp;
    uint32_t sender, payload; /* hashes */
    uint32_t link;            /* a hash of the interface and of the bytes before the IP header */
    uint16_t identification;  /* of IPv4, or else 0 */
} packet_t;

static simfs_item_t fields[] = {FIELD(FT_FRAMENUM, "duplicate_of", "The same packet as in"), END};

static packet_t recent[REMEMBERED];
static unsigned newest;

static void forget_packets(void)
{
    memset(recent, 0, sizeof recent);
}

void simfs_register_duplicates(void)
{
    simfs_declare_items(fields, "a GSMTAP packet that the capture holds twice", NULL);
    register_cleanup_routine(forget_packets);
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    return (hash ^ hash >> 32 ^ word) * UINT64_C(0x9E3779B97F4A7C15);
}

static uint64_t word_at(const uint8_t *bytes)
{
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static uint32_t hash_of(simfs_bytes_t bytes, uint64_t hash)
{
    if (bytes.length < sizeof hash)
        return (uint32_t)(mix(hash, simfs_number_at(bytes, 0, bytes.length)) >> 32);
    /* The last word may overlap the one before. */
    const uint8_t *last = bytes.data + bytes.length - sizeof hash;
    for (const uint8_t *next = bytes.data; next < last; next += sizeof hash)
        hash = mix(hash, word_at(next));
    return (uint32_t)(mix(hash, word_at(last)) >> 32);
}

static packet_t read_packet(const simfs_sender_t *sender, simfs_bytes_t bytes, unsigned udp_payload,
                            const packet_info *pinfo)
{
    bool is_ipv4 = pinfo->net_src.type == AT_IPv4;
    int ip = (int)udp_payload - UDP_HEADER - (is_ipv4 ? IPV4_HEADER : IPV6_HEADER);
    bool has_identification = is_ipv4 && ip >= 0 && simfs_byte_at(bytes, (unsigned)ip) == 0x45;
    return (packet_t){
        .frame = pinfo->num,
        .timestamp = pinfo->abs_ts,
        .sender = hash_of((simfs_bytes_t){sender->key, sizeof sender->key}, 0),
        .payload = hash_of(simfs_tail(bytes, udp_payload), (uint64_t)(bytes.length - udp_payload) << 32),
        .link = hash_of(simfs_slice(bytes, 0, (unsigned)MAX(ip, 0)), (uint64_t)simfs_interface(pinfo) << 32),
        .identification =
            has_identification ? (uint16_t)simfs_number_at(bytes, (unsigned)ip + AT_IDENTIFICATION, 2) : 0,
    };
}

/* Few packets have one, so this spares most of them the search below. */
static bool has_recent_twin(const packet_t *packet)
{
    bool found = false;
    for (unsigned i = 0; i < REMEMBERED; i++)
        found |= recent[i].payload == packet->payload;
    return found;
}

/* A terminal does repeat itself, as when it reads one empty record after the other. So equal bytes are the same
 * packet only if they come by another link, or with the same identification from a sender that counts it up. */
static uint32_t find_among_recent(const packet_t *packet)
{
    const packet_t *same = NULL;
    bool counts = false, is_last = true;
    for (unsigned age = 0; age < REMEMBERED; age++) {
        const packet_t *other = &recent[(newest + REMEMBERED - age) % REMEMBERED];
        if (!other->frame || other->sender != packet->sender)
            continue;
        counts |= other->identification != packet->identification;
        if (!same && other->payload == packet->payload && other->identification == packet->identification &&
            fabs(nstime_to_sec(&packet->timestamp) - nstime_to_sec(&other->timestamp)) < 1) {
            if (is_last && other->link != packet->link)
                return other->frame;
            same = other;
        }
        is_last = false;
    }
    return same && counts ? same->frame : 0;
}

uint32_t simfs_find_original(const simfs_sender_t *sender, simfs_bytes_t bytes, unsigned udp_payload,
                             packet_info *pinfo)
{
    if (PINFO_FD_VISITED(pinfo)) {
        const uint32_t *kept = p_get_proto_data(wmem_file_scope(), pinfo, simfs_protocol, SIMFS_DUPLICATE_DATA);
        return kept ? *kept : 0;
    }
    packet_t packet = read_packet(sender, bytes, udp_payload, pinfo);
    uint32_t original = has_recent_twin(&packet) ? find_among_recent(&packet) : 0;
    if (original)
        p_add_proto_data(wmem_file_scope(), pinfo, simfs_protocol, SIMFS_DUPLICATE_DATA,
                         wmem_memdup(wmem_file_scope(), &original, sizeof original));
    else
        recent[newest = (newest + 1) % REMEMBERED] = packet;
    return original;
}

void simfs_draw_original(proto_tree *tree, tvbuff_t *tvb, uint32_t frame)
{
    proto_item_set_generated(proto_tree_add_uint(tree, fields->hf, tvb, 0, 0, frame));
}

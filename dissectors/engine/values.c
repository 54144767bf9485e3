/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "engine/values.h"

#include "engine/private.h"

#include <wsutil/bits_ctz.h>
#include <wsutil/inet_addr.h>

static void decode_uint(simfs_cursor_t *in, simfs_item_t *item)
{
    unsigned size = simfs_left(in);
    if (size > (item->type == FT_UINT64 ? 8 : 4)) {
        simfs_reject(in, "%s is too long for a number: %u bytes", item->label, size);
        return;
    }
    simfs_cursor_t under = simfs_add_uint(in, item, size, simfs_peek(in, size));
    if (item->items)
        simfs_walk_items(&under, item->items);
}

static void decode_flag(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_add_flag(in, item, simfs_left(in), !simfs_left(in) || !simfs_all_bytes_are(simfs_rest(in), 0));
}

static simfs_item_t bits_fields[] = {FIELD(FT_UINT32, "rfu_bits", "RFU bits", .hex = true), END};

static void decode_bits(simfs_cursor_t *in, simfs_item_t *item)
{
    unsigned size = MIN(simfs_left(in), 4);
    uint32_t bits = (uint32_t)simfs_peek(in, size);
    /* For a summary alone, one child is enough to count as a value, take a waiting header and show the bytes. */
    bool only_words = !in->tree && !in->walk->values && !in->walk->area;
    unsigned most = only_words ? MAX(item->spoken_children, 1) : UINT_MAX;
    for (simfs_item_t *child = item->items; most && child->codec; child++, most--) {
        uint32_t value = (bits & child->mask) >> ws_ctz(child->mask);
        simfs_cover(in, child, simfs_put_value(in, child, size, value), size);
    }
    if (bits & ~item->child_masks)
        simfs_add_uint(in, bits_fields, size, bits & ~item->child_masks);
    else
        simfs_take(in, size);
}

static void decode_bytes(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_add_bytes(in, item, simfs_left(in));
}

static void decode_filler(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_add_filler(in, (simfs_filler_t)item->parameter, NULL, simfs_left(in));
}

static void decode_utf8(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_bytes_t text = simfs_without_padding(simfs_rest(in));
    while (text.length && !text.data[text.length - 1])
        text.length--;
    if (text.length)
        simfs_add_string(in, item, text.length, simfs_from_utf8(in->walk->scope, text));
    else
        simfs_add_filler(in, SIMFS_UNUSED, item->label, simfs_left(in));
}

static void decode_digits(simfs_cursor_t *in, simfs_item_t *item)
{
    const char *digits = simfs_from_bcd(in->walk->scope, simfs_rest(in), SIMFS_HEX_DIGITS);
    if (*digits)
        simfs_add_string(in, item, simfs_left(in), digits);
    else
        simfs_add_filler(in, SIMFS_UNUSED, item->label, simfs_left(in));
}

static void decode_ip_address(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_bytes_t address = simfs_rest(in);
    uint32_t aligned[4];
    if (address.length != 4 && address.length != sizeof aligned) {
        simfs_reject(in, "An IP address has 4 or 16 bytes, not %u", address.length);
        return;
    }
    char *text = wmem_alloc(in->walk->scope, WS_INET6_ADDRSTRLEN);
    memcpy(aligned, address.data, address.length);
    (address.length == 4 ? ws_inet_ntop4 : ws_inet_ntop6)(aligned, text, WS_INET6_ADDRSTRLEN);
    simfs_add_string(in, item, address.length, text);
}

static void decode_labels(simfs_cursor_t *in, simfs_item_t *item)
{
    simfs_bytes_t labels = simfs_without_padding(simfs_rest(in));
    wmem_strbuf_t *name = wmem_strbuf_new(in->walk->scope, "");
    for (unsigned at = 0; at < labels.length; at += 1 + labels.data[at]) {
        simfs_bytes_t label = simfs_slice(labels, at + 1, labels.data[at]);
        if (label.length < labels.data[at]) {
            simfs_reject(in, "A label of %s runs past its end", item->label);
            return;
        }
        if (at && label.length)
            wmem_strbuf_append_c(name, '.');
        simfs_append(name, simfs_from_utf8(in->walk->scope, label));
    }
    if (labels.length)
        simfs_add_string(in, item, labels.length, wmem_strbuf_get_str(name));
    else
        simfs_add_filler(in, SIMFS_UNUSED, item->label, simfs_left(in));
}

const simfs_codec_t simfs_uint_codec = {.decode = decode_uint, .type = FT_UINT32};
const simfs_codec_t simfs_flag_codec = {.decode = decode_flag, .type = FT_BOOLEAN};
const simfs_codec_t simfs_bits_codec = {.decode = decode_bits, .fields = bits_fields, .origin = "any file or command"};
const simfs_codec_t simfs_bytes_codec = {.decode = decode_bytes, .type = FT_BYTES};
const simfs_codec_t simfs_filler_codec = {.decode = decode_filler};
const simfs_codec_t simfs_utf8_codec = {.decode = decode_utf8, .type = FT_STRING};
const simfs_codec_t simfs_digits_codec = {.decode = decode_digits, .type = FT_STRING, PERSONAL(DIGITS)};
const simfs_codec_t simfs_ip_address_codec = {.decode = decode_ip_address, .type = FT_STRING};
const simfs_codec_t simfs_labels_codec = {.decode = decode_labels, .type = FT_STRING, PERSONAL(LABELS)};

/* Character sets to UTF-8, and card text made safe for one line. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_TEXT_H
#define SIMFS_TEXT_H

#include "base/bytes.h"

/* Each returns valid UTF-8, with U+FFFD for what the character set does not have. All card text comes through here, so
 * this is where it is made safe: see simfs_append_character(). */
const char *simfs_from_utf8(wmem_allocator_t *scope, simfs_bytes_t bytes);
const char *simfs_from_ucs2(wmem_allocator_t *scope, simfs_bytes_t bytes); /* ends at FFFF */
const char *simfs_from_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes);  /* a septet in each byte */
const char *simfs_from_packed_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes, unsigned skip_bits, unsigned septets);
/* The national language identifiers of TS 23.038 §6.2.1.2.4; 0 for the default alphabet. */
typedef struct {
    uint8_t locking, single;
} simfs_gsm_shifts_t;

const char *simfs_from_shifted_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes, unsigned skip_bits, unsigned septets,
                                   simfs_gsm_shifts_t shifts);

/* Swapped nibbles, each one of the 16 characters of `alphabet`. Only trailing F is padding. */
const char *simfs_from_bcd(wmem_allocator_t *scope, simfs_bytes_t bytes, const char *alphabet);

#define SIMFS_HEX_DIGITS "0123456789ABCDEF"

/* In Wireshark 4.0, wmem_strbuf_append() copies byte by byte. */
static inline void simfs_append(wmem_strbuf_t *text, const char *utf8)
{
    if (*utf8)
        wmem_strbuf_append_len(text, utf8, strlen(utf8));
}

/* The separator goes in only if there is text before it. */
static inline void simfs_append_separated(wmem_strbuf_t *text, const char *separator, const char *utf8)
{
    if (wmem_strbuf_get_len(text))
        simfs_append(text, separator);
    simfs_append(text, utf8);
}

/* Writes controls, invisible marks and noncharacters as "\u001B". Tabs and line ends stay: Wireshark escapes those. */
void simfs_append_character(wmem_strbuf_t *text, gunichar character);
/* True if U+FFFE or U+FFFF is among the bytes. A dissector of Wireshark would copy it into PDML. */
bool simfs_breaks_xml(simfs_bytes_t utf8);

/* The same escapes for one line of text, so also for tabs and line ends. */
void simfs_append_printable(wmem_strbuf_t *text, const char *utf8);
/* For every frame, where wmem_strconcat() would copy byte by byte and printf take ten times as long. */
const char *simfs_join_parts(wmem_allocator_t *scope, const char *const *parts, unsigned count);
#define simfs_join(scope, ...)                                                                                         \
    simfs_join_parts(scope, (const char *const[]){__VA_ARGS__},                                                        \
                     sizeof(const char *const[]){__VA_ARGS__} / sizeof(const char *))
const char *simfs_decimal(wmem_allocator_t *scope, uint64_t number);
/* "1 byte", "2 bytes" */
const char *simfs_byte_count(wmem_allocator_t *scope, unsigned count);
/* `utf8` itself, or its first characters and an ellipsis. */
const char *simfs_clip(wmem_allocator_t *scope, const char *utf8, size_t most_bytes);

#endif

/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "base/text.h"

#include "base/gsm_tables.h"

enum {
    REPLACEMENT = 0xFFFD,
    GSM_ESCAPE = 0x1B,
};

/* Controls, invisible marks that hide or reorder text, and noncharacters, which XML does not allow.
 * The joiners U+200C and U+200D are part of the spelling in several scripts. */
static bool is_unsafe(gunichar character)
{
    static const struct {
        gunichar first, last;
    } ranges[] = {
        {0x007F, 0x009F}, {0x061C, 0x061C}, {0x180E, 0x180E}, {0x200B, 0x200B}, {0x200E, 0x200F},   {0x2028, 0x202E},
        {0x2060, 0x206F}, {0xFDD0, 0xFDEF}, {0xFEFF, 0xFEFF}, {0xFFF9, 0xFFFB}, {0xE0000, 0xE007F},
    };
    for (unsigned i = 0; i < G_N_ELEMENTS(ranges) && character >= ranges[i].first; i++) {
        if (character <= ranges[i].last)
            return true;
    }
    return character < 0x20 || (character & 0xFFFE) == 0xFFFE;
}

static void append_escaped(wmem_strbuf_t *text, gunichar character)
{
    wmem_strbuf_append_printf(text, character > 0xFFFF ? "\\U%08X" : "\\u%04X", character);
}

void simfs_append_character(wmem_strbuf_t *text, gunichar character)
{
    if (!character || !g_unichar_validate(character))
        wmem_strbuf_append_unichar(text, REPLACEMENT);
    else if (is_unsafe(character) && character != '\n' && character != '\r' && character != '\t')
        append_escaped(text, character);
    else if (character < 0x80)
        wmem_strbuf_append_c(text, (char)character);
    else
        wmem_strbuf_append_unichar(text, character);
}

const char *simfs_from_utf8(wmem_allocator_t *scope, simfs_bytes_t bytes)
{
    if (!bytes.length)
        return "";
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    char *valid = g_utf8_make_valid((const char *)bytes.data, bytes.length);
    for (const char *next = valid; *next; next = g_utf8_next_char(next))
        simfs_append_character(text, g_utf8_get_char(next));
    g_free(valid);
    return wmem_strbuf_get_str(text);
}

const char *simfs_from_ucs2(wmem_allocator_t *scope, simfs_bytes_t bytes)
{
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    for (unsigned at = 0; at + 2 <= bytes.length; at += 2) {
        gunichar unit = (gunichar)simfs_number_at(bytes, at, 2);
        gunichar next = (gunichar)simfs_number_at(bytes, at + 2, 2);
        if (unit == 0xFFFF)
            break;
        /* UCS2 has no surrogates, but phones store UTF-16. */
        if (unit >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10 && at + 4 <= bytes.length) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
            at += 2;
        }
        simfs_append_character(text, unit);
    }
    return wmem_strbuf_get_str(text);
}

/* TS 23.038 §6.2.1.2.5: a language that has no table is ignored. */
static const gunichar2 *table_of(const gunichar2 tables[][SIMFS_GSM_CODES + 1], unsigned language)
{
    return tables[language < SIMFS_GSM_LANGUAGES && tables[language][0] ? language : 0];
}

static const char *from_septets(wmem_allocator_t *scope, simfs_bytes_t septets, simfs_gsm_shifts_t shifts)
{
    const gunichar2 *locking = table_of(simfs_gsm_locking_shift, shifts.locking);
    const gunichar2 *single = table_of(simfs_gsm_single_shift, shifts.single);
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    for (unsigned at = 0; at < septets.length; at++) {
        bool escaped = septets.data[at] == GSM_ESCAPE && at + 1 < septets.length;
        at += escaped;
        uint8_t code = septets.data[at];
        gunichar character = code < SIMFS_GSM_CODES ? locking[code] : REPLACEMENT;
        /* §6.2.1.1: a code that the extension lacks keeps its character, and a second escape is a space. */
        if (escaped && code == GSM_ESCAPE)
            character = ' ';
        else if (escaped && code < SIMFS_GSM_CODES && single[code] != SIMFS_GSM_NO_CHARACTER)
            character = single[code];
        simfs_append_character(text, character == SIMFS_GSM_NO_CHARACTER ? REPLACEMENT : character);
    }
    return wmem_strbuf_get_str(text);
}

const char *simfs_from_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes)
{
    return bytes.length ? from_septets(scope, bytes, (simfs_gsm_shifts_t){0}) : "";
}

/* TS 23.038 §6.1.2.1 */
const char *simfs_from_shifted_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes, unsigned skip_bits, unsigned septets,
                                   simfs_gsm_shifts_t shifts)
{
    unsigned bits = 8 * bytes.length;
    septets = MIN(septets, bits > skip_bits ? (bits - skip_bits) / 7 : 0);
    uint8_t *unpacked = wmem_alloc(scope, septets + 1);
    for (unsigned i = 0, bit = skip_bits; i < septets; i++, bit += 7)
        unpacked[i] = ((simfs_byte_at(bytes, bit / 8) | simfs_byte_at(bytes, bit / 8 + 1) << 8) >> bit % 8) & 0x7F;
    return from_septets(scope, (simfs_bytes_t){unpacked, septets}, shifts);
}

const char *simfs_from_packed_gsm(wmem_allocator_t *scope, simfs_bytes_t bytes, unsigned skip_bits, unsigned septets)
{
    return simfs_from_shifted_gsm(scope, bytes, skip_bits, septets, (simfs_gsm_shifts_t){0});
}

const char *simfs_from_bcd(wmem_allocator_t *scope, simfs_bytes_t bytes, const char *alphabet)
{
    char *digits = wmem_alloc(scope, 2 * (size_t)bytes.length + 1);
    unsigned count = 0;
    for (unsigned i = 0; i < 2 * bytes.length; i++) {
        unsigned nibble = i % 2 ? bytes.data[i / 2] >> 4 : bytes.data[i / 2] & 0x0F;
        digits[i] = alphabet[nibble];
        if (nibble != 0x0F)
            count = i + 1;
    }
    digits[count] = '\0';
    return digits;
}

bool simfs_breaks_xml(simfs_bytes_t utf8)
{
    for (unsigned at = 0; at + 3 <= utf8.length; at++) {
        if (utf8.data[at] == 0xEF && utf8.data[at + 1] == 0xBF && (utf8.data[at + 2] | 1) == 0xBF)
            return true;
    }
    return false;
}

static const char *skip_plain(const char *utf8)
{
    while (*utf8 >= ' ' && *utf8 <= '~')
        utf8++;
    return utf8;
}

void simfs_append_printable(wmem_strbuf_t *text, const char *utf8)
{
    const char *run = utf8;
    for (const char *next = skip_plain(utf8); *next; next = skip_plain(g_utf8_next_char(next))) {
        gunichar character = g_utf8_get_char(next);
        if (!is_unsafe(character))
            continue;
        wmem_strbuf_append_len(text, run, (size_t)(next - run));
        run = g_utf8_next_char(next);
        if (character == '\n' || character == '\r')
            simfs_append(text, character == '\n' ? "\\n" : "\\r");
        else
            append_escaped(text, character);
    }
    simfs_append(text, run);
}

const char *simfs_clip(wmem_allocator_t *scope, const char *utf8, size_t most_bytes)
{
    if (strlen(utf8) > most_bytes) {
        while (most_bytes && ((uint8_t)utf8[most_bytes] & 0xC0) == 0x80)
            most_bytes--;
        return wmem_strdup_printf(scope, "%.*s…", (int)most_bytes, utf8);
    }
    return utf8;
}

const char *simfs_join_parts(wmem_allocator_t *scope, const char *const *parts, unsigned count)
{
    size_t size = 1;
    for (unsigned i = 0; i < count; i++)
        size += *parts[i] ? strlen(parts[i]) : 0;
    char *text = wmem_alloc(scope, size);
    char *end = text;
    *end = '\0';
    for (unsigned i = 0; i < count; i++)
        end = *parts[i] ? g_stpcpy(end, parts[i]) : end;
    return text;
}

const char *simfs_decimal(wmem_allocator_t *scope, uint64_t number)
{
    size_t size = sizeof "18446744073709551615";
    char *start = (char *)wmem_alloc(scope, size) + size - 1;
    *start = '\0';
    do
        *--start = (char)('0' + number % 10);
    while (number /= 10);
    return start;
}

const char *simfs_byte_count(wmem_allocator_t *scope, unsigned count)
{
    return simfs_join(scope, simfs_decimal(scope, count), count == 1 ? " byte" : " bytes");
}

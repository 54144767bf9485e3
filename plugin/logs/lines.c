/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "logs/lines.h"

enum {
    END_OF_FILE = -1,
    BELL = 0x07,
    ESCAPE = 0x1B,
    DELETE = 0x7F,
    LONGEST_CHARACTER = 6,
    FIRST_CAPACITY = 256,
};

int64_t simfs_tell_lines(const simfs_lines_t *lines)
{
    return lines->block_offset + lines->at;
}

/* Keeps the start of a code unit that the last read has split. */
static bool refill(simfs_lines_t *lines)
{
    while (lines->filled - lines->at < lines->encoding.unit) {
        unsigned kept = lines->filled - lines->at;
        int64_t from = lines->block_offset + lines->filled;
        if (lines->failed || from >= lines->limit)
            return false;
        uint8_t fresh[SIMFS_LINES_BLOCK];
        int count = lines->source.read(lines->source.context, from, fresh, sizeof fresh - kept);
        lines->failed = count < 0;
        if (count <= 0)
            return false;
        memmove(lines->block, lines->block + lines->at, kept);
        memcpy(lines->block + kept, fresh, count);
        lines->block_offset = from - kept;
        lines->at = 0;
        lines->filled = kept + count;
    }
    return true;
}

static int32_t unit_at(const uint8_t *bytes, simfs_encoding_t encoding)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < encoding.unit; i++)
        value = value << 8 | bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return (int32_t)MIN(value, 0x10FFFF);
}

static int32_t peek(simfs_lines_t *lines)
{
    if (lines->encoding.unit == 1 && lines->at < lines->filled)
        return lines->block[lines->at];
    return refill(lines) ? unit_at(lines->block + lines->at, lines->encoding) : END_OF_FILE;
}

static bool skip(simfs_lines_t *lines, int32_t unit)
{
    bool found = peek(lines) == unit;
    lines->at += found ? lines->encoding.unit : 0;
    return found;
}

/* Wide text has a byte-order mark, or else mostly ASCII. Narrow text has few control characters. */
static bool fits(const simfs_lines_t *lines, simfs_encoding_t encoding)
{
    unsigned units = lines->filled / encoding.unit;
    unsigned good = 0;
    for (unsigned i = 0; i < units; i++) {
        int32_t unit = unit_at(lines->block + i * encoding.unit, encoding);
        if (!i && unit == 0xFEFF)
            return true;
        good += unit >= 0x80 ? encoding.unit == 1 : unit >= ' ' || unit == ESCAPE || g_ascii_isspace(unit);
    }
    return good > (encoding.unit == 1 ? units - units / 16 - 1 : units / 2) && units;
}

bool simfs_open_lines(simfs_lines_t *lines, simfs_source_t source)
{
    static const simfs_encoding_t encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}, {1, false}};
    *lines = (simfs_lines_t){.source = source, .encoding = encodings[0], .limit = INT64_MAX};
    if (!refill(lines))
        return false;
    for (unsigned i = 0; i < G_N_ELEMENTS(encodings); i++) {
        if (fits(lines, encodings[i])) {
            lines->encoding = encodings[i];
            lines->capacity = FIRST_CAPACITY;
            lines->text = g_malloc(lines->capacity);
            return true;
        }
    }
    return false;
}

void simfs_close_lines(simfs_lines_t *lines)
{
    g_free(lines->text);
}

void simfs_seek_lines(simfs_lines_t *lines, int64_t offset, uint32_t lines_before)
{
    if (offset < lines->block_offset || offset > lines->block_offset + lines->filled) {
        lines->block_offset = offset;
        lines->filled = 0;
    }
    lines->at = (unsigned)(offset - lines->block_offset);
    lines->number = lines_before;
    lines->failed = false;
}

/* Editors and web pages put these in place of ASCII. */
static void append_foreign(simfs_lines_t *lines, int32_t unit)
{
    static const struct {
        const char *from, *to;
    } plain[] = {{"\u00A0", " "},   {"\uFEFF", ""},   {"\u200B", ""},   {"\u201C", "\""}, {"\u201D", "\""},
                 {"\u2026", "..."}, {"\u2192", "->"}, {"\u2190", "<-"}, {"\u21D2", "=>"}, {"\u21D0", "<="},
                 {"\uFF1A", ":"},   {"\u2018", "'"},  {"\u2019", "'"}};
    char *text = lines->text;
    if (lines->encoding.unit > 1)
        lines->length += g_unichar_to_utf8(g_unichar_validate(unit) ? unit : 0xFFFD, text + lines->length);
    else if (unit == 0xA0 && (!lines->length || !(text[lines->length - 1] & 0x80)))
        text[lines->length++] = ' '; /* the no-break space of a legacy code page */
    else
        text[lines->length++] = (char)unit;

    for (unsigned i = 0; i < G_N_ELEMENTS(plain); i++) {
        unsigned size = strlen(plain[i].from);
        if (lines->length >= size && !memcmp(text + lines->length - size, plain[i].from, size))
            lines->length = g_stpcpy(text + lines->length - size, plain[i].to) - text;
    }
}

typedef enum {
    IN_TEXT,
    IN_ESCAPE,
    IN_CONTROL_SEQUENCE,
    IN_WINDOW_TITLE,
} terminal_state_t;

/* ECMA-48 §5.3 to §5.6 */
static terminal_state_t append(simfs_lines_t *lines, terminal_state_t state, int32_t unit)
{
    if (unit == ESCAPE)
        return IN_ESCAPE;
    if (state == IN_ESCAPE)
        return unit == '[' ? IN_CONTROL_SEQUENCE : unit == ']' ? IN_WINDOW_TITLE : unit < '0' ? IN_ESCAPE : IN_TEXT;
    if (state != IN_TEXT)
        return (state == IN_WINDOW_TITLE ? unit == BELL : unit >= '@') ? IN_TEXT : state;

    if (unit > DELETE)
        append_foreign(lines, unit);
    else if (unit == '\b' && lines->length)
        lines->length--;
    else if (unit == '\t' || (unit >= ' ' && unit != DELETE))
        lines->text[lines->length++] = (char)(unit == '\t' ? ' ' : unit);
    return IN_TEXT;
}

/* Before an error of the source, the last line is given as far as it goes. */
bool simfs_next_line(simfs_lines_t *lines)
{
    terminal_state_t state = IN_TEXT;
    int32_t unit = peek(lines);
    if (unit == END_OF_FILE)
        return false;
    lines->offset = simfs_tell_lines(lines);
    lines->number++;
    lines->length = 0;
    lines->too_long = false;
    for (unsigned count = 0; unit != END_OF_FILE && unit != '\n' && unit != '\r'; unit = peek(lines), count++) {
        if (count >= SIMFS_LONGEST_LINE || lines->length >= SIMFS_LONGEST_LINE) {
            lines->too_long = true;
            break;
        }
        if (lines->length + LONGEST_CHARACTER >= lines->capacity)
            lines->text = g_realloc(lines->text, lines->capacity *= 2);
        lines->at += lines->encoding.unit;
        state = append(lines, state, unit);
    }
    /* A modem's echo ends in CR CR LF. */
    skip(lines, '\r');
    int64_t next = simfs_tell_lines(lines);
    if (skip(lines, '\r') && peek(lines) != '\n' && !lines->failed)
        simfs_seek_lines(lines, next, lines->number);
    skip(lines, '\n');

    while (lines->length && lines->text[lines->length - 1] == ' ')
        lines->length--;
    lines->text[lines->length] = '\0';
    return true;
}

/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "logs/scanner.h"

#include <wsutil/bits_ctz.h>

enum {
    MOST_MARKERS = 64,
    LONGEST_PREFIX = 1024,
};

/* A set of markers for each first and second character, so that most of a foreign line costs two look-ups a word. */
typedef struct {
    uint64_t by_first[UINT8_MAX + 1], by_second[UINT8_MAX + 1];
    const simfs_marker_t *markers[MOST_MARKERS];
    const simfs_format_t *formats[MOST_MARKERS];
} index_t;

static void add_to_sets(uint64_t *sets, char character, unsigned number)
{
    sets[(uint8_t)g_ascii_tolower(character)] |= UINT64_C(1) << number;
    sets[(uint8_t)g_ascii_toupper(character)] |= UINT64_C(1) << number;
}

static const index_t *marker_index(void)
{
    static index_t lookup;
    unsigned count = 0;
    if (lookup.markers[0])
        return &lookup;
    for (const simfs_format_t *const *format = simfs_formats; *format; format++) {
        for (const simfs_marker_t *marker = (*format)->markers; marker && marker->words; marker++, count++) {
            g_assert(count < MOST_MARKERS && marker->words[1] != ' ');
            lookup.markers[count] = marker;
            lookup.formats[count] = *format;
            add_to_sets(lookup.by_first, marker->words[0], count);
            add_to_sets(lookup.by_second, marker->words[1], count);
        }
    }
    return &lookup;
}

static bool pass_on(void *context, simfs_record_t *record)
{
    simfs_scanner_t *scanner = context;
    bool taken = scanner->take(scanner->taker, record);
    scanner->taken |= taken;
    return taken;
}

void simfs_open_scanner(simfs_scanner_t *scanner, bool (*take)(void *taker, simfs_record_t *record), void *taker)
{
    *scanner = (simfs_scanner_t){
        .origin = {.context = &scanner->context, .held = g_string_new(""), .take = pass_on, .taker = scanner},
        .record = {.side.digits = g_string_new(""), .origin = &scanner->origin},
        .take = take,
        .taker = taker,
        .heading = g_string_new(""),
        .part = g_string_new("")};
}

void simfs_close_scanner(simfs_scanner_t *scanner)
{
    g_string_free(scanner->record.side.digits, true);
    g_string_free(scanner->heading, true);
    g_string_free(scanner->part, true);
    g_string_free(scanner->origin.held, true);
}

void simfs_restart_scanner(simfs_scanner_t *scanner, const simfs_mark_t *mark)
{
    scanner->context = mark->context;
    scanner->at_heading = mark->at_heading;
    g_string_truncate(scanner->origin.held, 0);
    g_string_truncate(scanner->heading, 0);
}

static simfs_record_t *begin(simfs_scanner_t *scanner, const simfs_format_t *format, const char *start, const char *at)
{
    simfs_record_t *record = &scanner->record;
    record->format = format;
    record->start = start;
    record->at = at;
    simfs_clear_record(record);
    return record;
}

/* Where the text goes on after the marker's part of it, or NULL. */
static const char *try_markers(simfs_scanner_t *scanner, const index_t *lookup, uint64_t set, const char *start)
{
    for (; set; set &= set - 1) {
        const simfs_marker_t *marker = lookup->markers[ws_ctz(set)];
        const simfs_format_t *format = lookup->formats[ws_ctz(set)];
        const char *rest = scanner->formats & SIMFS_FORMAT_BIT(format) ? simfs_match(start, marker->words) : NULL;
        if (!rest)
            continue;
        simfs_record_t *record = begin(scanner, format, start, rest);
        simfs_says_t says = marker->read(record);
        if (says > SIMFS_SAYS_ENOUGH)
            simfs_emit(record, says);
        if (says)
            return record->at;
    }
    return NULL;
}

static bool read_markers(simfs_scanner_t *scanner, const char *text)
{
    const index_t *lookup = marker_index();
    bool found = false;
    for (const char *at = text, *from = text; *at && at - from < LONGEST_PREFIX;) {
        uint64_t set = lookup->by_first[(uint8_t)at[0]] & lookup->by_second[(uint8_t)at[1]];
        bool in_word = set && at > text && g_ascii_isalpha(*at) && g_ascii_isalpha(at[-1]);
        const char *rest = set && !in_word ? try_markers(scanner, lookup, set, at) : NULL;
        found |= rest != NULL;
        from = rest ? rest : from;
        at = rest ? rest : at + 1;
    }
    return found;
}

static void read_text(simfs_scanner_t *scanner, const char *text)
{
    const char *first = text;
    while (*first && !g_ascii_isalnum(*first))
        first++;
    if (!*text)
        return;
    scanner->origin.text = text;
    scanner->origin.row += *first != '\0';
    if (read_markers(scanner, text))
        return;
    for (const simfs_format_t *const *format = simfs_formats; *format; format++) {
        if (scanner->formats & SIMFS_FORMAT_BIT(*format) && (*format)->read_other &&
            (*format)->read_other(begin(scanner, *format, text, text)))
            return;
    }
    if (scanner->formats & SIMFS_FORMAT_BIT(&simfs_by_shape))
        simfs_read_runs(begin(scanner, &simfs_by_shape, text, text));
}

/* Those who log a serial port spell its line ends out. */
static const char *find_line_end(const char *text, size_t *length)
{
    static const char *const ends[] = {"<CR>", "<LF>", "\\r", "\\n", "^M", "\\x0d", "\\x0a", "\\015", "\\012"};
    for (; (text = strpbrk(text, "<\\^")); text++) {
        for (unsigned i = 0; i < G_N_ELEMENTS(ends); i++) {
            *length = strlen(ends[i]);
            if (*text == *ends[i] && !g_ascii_strncasecmp(text, ends[i], *length))
                return text;
        }
    }
    return NULL;
}

static void read_parts(simfs_scanner_t *scanner, const char *line)
{
    size_t length;
    const char *text = line;
    scanner->origin.first_part = 0;
    for (const char *end; (end = find_line_end(text, &length)); text = end + length) {
        read_text(scanner, g_string_append_len(g_string_truncate(scanner->part, 0), text, end - text)->str);
        if (text == line)
            scanner->origin.first_part = (size_t)(end - line) + (end == line);
    }
    read_text(scanner, text);
}

const char *simfs_after_line_number(const char *line, uint32_t *number)
{
    line += strspn(line, " ");
    size_t digits = strspn(line, "0123456789");
    const char *end = line + digits;
    if (!digits || digits > 7 || *line == '0' || (*end && !strchr(" :|.)", *end)) ||
        (*end == '.' && g_ascii_isdigit(end[1])))
        return NULL;
    *number = (uint32_t)g_ascii_strtoull(line, NULL, 10);
    return end + (*end != '\0');
}

void simfs_scan_line(simfs_scanner_t *scanner, const simfs_lines_t *lines)
{
    uint32_t number;
    const char *line = scanner->numbered ? simfs_after_line_number(lines->text, &number) : NULL;
    line = line ? line : lines->text;
    if (!line[strspn(line, " =-_`")])
        return;
    simfs_mark_t here = {lines->offset, lines->number - 1, scanner->context, false};
    scanner->mark = scanner->heading->len ? scanner->heading_mark : here;
    scanner->mark.context = scanner->context;
    scanner->origin.heading = scanner->heading->len ? scanner->heading->str : NULL;
    scanner->origin.line = line;
    scanner->origin.number = lines->number;
    scanner->taken = false;
    scanner->holds = scanner->origin.held->len;
    /* Without the lines before it, a heading might pass for traffic. */
    if (!scanner->at_heading)
        read_parts(scanner, line);
    scanner->at_heading = false;

    g_string_truncate(scanner->heading, 0);
    if (!scanner->taken && lines->length < LONGEST_PREFIX) {
        g_string_append(scanner->heading, line);
        scanner->heading_mark = here;
        scanner->heading_mark.at_heading = true;
    }
}

void simfs_scan_end(simfs_scanner_t *scanner)
{
    scanner->origin.line = scanner->origin.text = "";
    scanner->origin.heading = NULL;
    scanner->origin.first_part = 0;
    for (const simfs_format_t *const *format = simfs_formats; *format; format++) {
        if (scanner->formats & SIMFS_FORMAT_BIT(*format) && (*format)->read_end)
            (*format)->read_end(begin(scanner, *format, scanner->origin.text, scanner->origin.text));
    }
}

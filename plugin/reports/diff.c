/* -z simfs,diff: the first card against each of the others, file by file. SPDX-License-Identifier: GPL-2.0-or-later */
#include "reports/diff.h"

#include "base/text.h"
#include "card/rules.h"
#include "reports/reports.h"
#include "reports/secrets.h"

enum {
    MOST_CARDS = 8
};

typedef struct {
    wmem_allocator_t *scope;
    simfs_survey_t *survey;
    struct section {
        wmem_strbuf_t *text;
        unsigned files;
    } differs, unread[2], unproven, same;
} comparison_t;

/* One file on the two cards. */
typedef struct {
    const simfs_listed_file_t *files[2]; /* NULL where the trace says nothing of it */
    wmem_strbuf_t *differences;
    wmem_strbuf_t *unread[2]; /* the places that only the other card showed */
    bool compared, unproven;
} pair_t;

static bool is_missing(const simfs_listed_file_t *file)
{
    return file->facts->presence == SIMFS_MISSING;
}

static void compare_words(const comparison_t *with, pair_t *pair, const char *label, const char *a, const char *b)
{
    if (a && b && strcmp(a, b) != 0)
        simfs_append_difference(with->scope, pair->differences, label, a, b);
}

static void compare_pieces(const comparison_t *with, pair_t *pair, const char *place, simfs_piece_t a, simfs_piece_t b)
{
    simfs_listed_piece_t listed[] = {simfs_decode_bytes(with->scope, with->survey, pair->files[0], a),
                                     simfs_decode_bytes(with->scope, with->survey, pair->files[1], b)};
    if (simfs_is_unproven(with->survey, pair->files[0], &listed[0]) ||
        simfs_is_unproven(with->survey, pair->files[1], &listed[1])) {
        pair->unproven = true;
        return;
    }
    pair->compared = true;
    /* Empty records of two lengths are told once, by the structure. */
    bool only_length = listed[0].empty && listed[1].empty && a.bytes.length != b.bytes.length &&
                       pair->files[0]->total && pair->files[1]->total;
    if (!simfs_same_bytes(a.bytes, b.bytes) && !only_length)
        simfs_compare_fields(with->scope, pair->differences, place, listed);
}

/* Where the two cards are, in bytes, in records or in tags. */
typedef struct {
    const simfs_listed_file_t *file;
    unsigned next_piece;
    simfs_piece_t rest; /* of the current piece; without bytes at the end */
} reader_t;

static void step_over(reader_t *reader, unsigned units)
{
    simfs_piece_t *rest = &reader->rest;
    rest->bytes = reader->file->structure == SIMFS_TRANSPARENT ? simfs_tail(rest->bytes, units) : (simfs_bytes_t){0};
    rest->key += units;
    if (!rest->bytes.length && reader->next_piece < wmem_array_get_count(reader->file->pieces))
        *rest = *(simfs_piece_t *)wmem_array_index(reader->file->pieces, reader->next_piece++);
}

static simfs_piece_t take(reader_t *reader, unsigned most_bytes)
{
    simfs_piece_t piece = reader->rest;
    bool transparent = reader->file->structure == SIMFS_TRANSPARENT;
    piece.bytes = transparent ? simfs_slice(piece.bytes, 0, most_bytes) : piece.bytes;
    step_over(reader, transparent ? piece.bytes.length : 1);
    return piece;
}

static unsigned position(const reader_t *reader)
{
    return reader->rest.bytes.length ? reader->rest.key : G_MAXUINT;
}

/* Takes what only `side` has, up to the position `until`. Past the end of the other file, that is a difference. */
static void take_unmatched(const comparison_t *with, pair_t *pair, reader_t *reader, unsigned side, unsigned until)
{
    const simfs_listed_file_t *file = reader->file;
    unsigned total = pair->files[!side]->total;
    unsigned end = !total || file->structure == SIMFS_BER_TLV ? G_MAXUINT : total + simfs_has_records(file->structure);
    bool beyond = position(reader) >= end;
    until = beyond ? until : MIN(until, end);
    simfs_piece_t piece = take(reader, until - position(reader));
    unsigned last = piece.key;
    for (; !beyond && simfs_has_records(file->structure) && position(reader) == last + 1 && last + 1 < until; last++)
        take(reader, 0);
    const char *place = simfs_piece_title(with->scope, file->structure, piece, last);
    if (!beyond) {
        simfs_append_separated(pair->unread[!side], ", ", place);
        return;
    }
    simfs_listed_piece_t listed = simfs_decode_bytes(with->scope, with->survey, file, piece);
    if (!listed.empty && !simfs_all_bytes_are(piece.bytes, 0xFF))
        compare_words(with, pair, place, side ? "(past its end)" : listed.summary,
                      side ? listed.summary : "(past its end)");
}

static bool is_seen_whole(const simfs_listed_file_t *file)
{
    return file->structure == SIMFS_TRANSPARENT && file->total && !file->partial;
}

static void compare_contents(const comparison_t *with, pair_t *pair)
{
    reader_t a = {.file = pair->files[0]};
    reader_t b = {.file = pair->files[1]};
    simfs_structure_t structure = a.file->structure;
    step_over(&a, 0);
    step_over(&b, 0);
    if (is_seen_whole(a.file) && is_seen_whole(b.file)) {
        compare_pieces(with, pair, NULL, a.rest, b.rest);
        return;
    }
    while (a.rest.bytes.length || b.rest.bytes.length) {
        if (position(&a) < position(&b)) {
            take_unmatched(with, pair, &a, 0, position(&b));
        } else if (position(&b) < position(&a)) {
            take_unmatched(with, pair, &b, 1, position(&a));
        } else {
            unsigned common = MIN(a.rest.bytes.length, b.rest.bytes.length);
            simfs_piece_t first = take(&a, common);
            bool from_start = structure == SIMFS_TRANSPARENT && !first.key;
            compare_pieces(with, pair, from_start ? NULL : simfs_piece_title(with->scope, structure, first, 0), first,
                           take(&b, common));
        }
    }
}

static const char *kind_of(const simfs_listed_file_t *file)
{
    return simfs_has_records(file->structure) ? "records" : simfs_structure_name(file->structure);
}

/* NULL unless a description or a status word has shown it. */
static const char *life_cycle_of(const simfs_listed_file_t *file)
{
    return file->facts->deactivated ? "deactivated" : file->facts->response.length ? "activated" : NULL;
}

static const struct {
    const char *label;
    simfs_operation_t operation;
    uint8_t binary_ins, record_ins;
} rights[] = {{"Condition to read", SIMFS_READS, 0xB0, 0xB2}, {"Condition to update", SIMFS_UPDATES, 0xD6, 0xDC}};

/* NULL unless the card has given the file's access rule. */
static const char *condition_of(const comparison_t *with, const simfs_listed_file_t *file, unsigned right)
{
    simfs_structure_t structure = file->facts->structure;
    if (structure != SIMFS_TRANSPARENT && !simfs_has_records(structure))
        return NULL;
    simfs_command_t command = {.ins =
                                   simfs_has_records(structure) ? rights[right].record_ins : rights[right].binary_ins,
                               .operation = rights[right].operation,
                               .structure = simfs_has_records(structure) ? SIMFS_LINEAR : structure};
    return simfs_access_condition(with->scope, file->name->file, file->when, &command,
                                  (simfs_header_t){.ins = command.ins});
}

static void compare_present(const comparison_t *with, pair_t *pair)
{
    const simfs_listed_file_t *a = pair->files[0];
    const simfs_listed_file_t *b = pair->files[1];
    bool read[] = {wmem_array_get_count(a->pieces) > 0, wmem_array_get_count(b->pieces) > 0};
    simfs_bytes_t aids[] = {a->name->file->aid, b->name->file->aid};
    if (!simfs_starts_with(aids[0], aids[1]) && !simfs_starts_with(aids[1], aids[0]))
        compare_words(with, pair, "AID", simfs_hex(with->scope, aids[0]), simfs_hex(with->scope, aids[1]));
    compare_words(with, pair, "State", life_cycle_of(a), life_cycle_of(b));
    compare_words(with, pair, "Structure", simfs_file_shape(with->scope, a), simfs_file_shape(with->scope, b));
    /* A SIM has other words for the same conditions. */
    for (unsigned i = 0; i < G_N_ELEMENTS(rights) && a->facts->gsm == b->facts->gsm; i++)
        compare_words(with, pair, rights[i].label, condition_of(with, a, i), condition_of(with, b, i));
    if (read[0] != read[1])
        simfs_append(pair->unread[read[0]], "its contents");
    else if (read[0] && strcmp(kind_of(a), kind_of(b)) != 0)
        compare_words(with, pair, "Read as", kind_of(a), kind_of(b));
    else if (read[0])
        compare_contents(with, pair);
}

static void add_to(struct section *section, const char *path, const char *separator, const char *text)
{
    section->files++;
    wmem_strbuf_append_printf(section->text, "  %s%s", path, separator);
    simfs_append(section->text, text);
}

static void compare_file(comparison_t *with, const simfs_listed_file_t *a, const simfs_listed_file_t *b)
{
    wmem_allocator_t *scope = with->scope;
    const simfs_listed_file_t *either = a ? a : b;
    const char *path = either->name->path;
    pair_t pair = {
        {a, b}, wmem_strbuf_new(scope, ""), .unread = {wmem_strbuf_new(scope, ""), wmem_strbuf_new(scope, "")}};
    if (!a || !b)
        simfs_append(pair.unread[a != NULL], is_missing(either) ? "the other card lacks it" : "all of it");
    else if (is_missing(a) || is_missing(b))
        compare_words(with, &pair, "On the card", is_missing(a) ? "no" : "yes", is_missing(b) ? "no" : "yes");
    else
        compare_present(with, &pair);

    bool all_read = true;
    for (unsigned side = 0; side < 2; side++) {
        if (!wmem_strbuf_get_len(pair.unread[side]))
            continue;
        all_read = false;
        add_to(&with->unread[side], path, ": ",
               wmem_strconcat(scope, wmem_strbuf_get_str(pair.unread[side]), "\n", NULL));
    }
    if (pair.unproven)
        add_to(&with->unproven, path, "\n", "");
    if (wmem_strbuf_get_len(pair.differences))
        add_to(&with->differs, path, "\n", wmem_strbuf_get_str(pair.differences));
    else if (a && b && is_missing(a))
        add_to(&with->same, path, ": on neither card\n", "");
    else if (pair.compared)
        add_to(&with->same, path, all_read && !pair.unproven && !a->partial ? "\n" : ": as far as both were read\n",
               "");
}

/* A card can have two applications of a kind, and so a path twice. Those pair off in their order. */
static void compare_files(comparison_t *with, wmem_array_t *first, wmem_array_t *second)
{
    wmem_map_t *unpaired = wmem_map_new(with->scope, wmem_str_hash, g_str_equal); /* path -> a queue of files */
    for (SIMFS_EACH(simfs_listed_file_t, file, second)) {
        if (!wmem_map_contains(unpaired, file->name->path))
            wmem_map_insert(unpaired, file->name->path, wmem_queue_new(with->scope));
        wmem_queue_push(wmem_map_lookup(unpaired, file->name->path), file);
    }
    for (SIMFS_EACH(simfs_listed_file_t, file, first)) {
        wmem_queue_t *twins = wmem_map_lookup(unpaired, file->name->path);
        compare_file(with, file, twins && wmem_queue_count(twins) ? wmem_queue_pop(twins) : NULL);
    }
    for (SIMFS_EACH(simfs_listed_file_t, file, second)) {
        wmem_queue_t *twins = wmem_map_lookup(unpaired, file->name->path);
        if (wmem_queue_count(twins) && wmem_queue_peek(twins) == file)
            compare_file(with, NULL, wmem_queue_pop(twins));
    }
}

static void print_card(FILE *out, wmem_allocator_t *scope, char letter, const simfs_image_t *image,
                       const simfs_inventory_t *inventory)
{
    simfs_print(out, "%c: %s, ICCID %s, IMSI %s\n", letter, simfs_image_title(scope, image),
                inventory->iccid ? inventory->iccid : "not seen", inventory->imsi ? inventory->imsi : "not seen");
}

static void compare_cards(FILE *out, wmem_allocator_t *scope, simfs_survey_t *survey, const simfs_image_t *a,
                          const simfs_inventory_t *first, const simfs_image_t *b)
{
    simfs_inventory_t second = simfs_take_inventory(scope, survey, b);
    comparison_t with = {.scope = scope, .survey = survey};
    const struct {
        struct section *section;
        const char *title;
    } parts[] = {{&with.differs, "Differs"},
                 {&with.unread[0], "Not read in A"},
                 {&with.unread[1], "Not read in B"},
                 {&with.unproven, "Not compared, since the selection is only assumed"},
                 {&with.same, "The same"}};
    for (unsigned i = 0; i < G_N_ELEMENTS(parts); i++)
        parts[i].section->text = wmem_strbuf_new(scope, "");
    compare_files(&with, first->files, second.files);

    print_card(out, scope, 'A', a, first);
    print_card(out, scope, 'B', b, &second);
    if (!with.differs.files)
        simfs_print(out, "\n%s\n",
                    with.same.files ? "No difference in what both cards showed" : "No file was read from both cards");
    for (unsigned i = 0; i < G_N_ELEMENTS(parts); i++) {
        const struct section *section = parts[i].section;
        if (section->files)
            simfs_print(out, "\n%s: %s\n%s", parts[i].title, simfs_counted(scope, section->files, "file"),
                        wmem_strbuf_get_str(section->text));
    }
}

void simfs_write_diff(FILE *out, simfs_survey_t *survey)
{
    unsigned count = wmem_array_get_count(survey->images);
    if (count < 2) {
        simfs_print(out, "%s\n",
                    count ? "Only one card, so there is nothing to compare. Cards are told apart by their sender or by "
                            "their ICCID."
                          : "No SIM traffic");
        return;
    }
    wmem_allocator_t *lasting = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    wmem_allocator_t *scope = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK);
    simfs_inventory_t first = simfs_take_inventory(lasting, survey, simfs_surveyed_image(survey, 0));
    for (unsigned i = 1; i < MIN(count, MOST_CARDS); i++) {
        simfs_print(out, "%s", i > 1 ? "\n" : "");
        compare_cards(out, scope, survey, simfs_surveyed_image(survey, 0), &first, simfs_surveyed_image(survey, i));
        wmem_free_all(scope);
    }
    if (count > MOST_CARDS)
        simfs_print(out, "\n%s not compared. A display filter chooses cards.\n",
                    simfs_counted(scope, count - MOST_CARDS, "more card"));
    simfs_print_limits(out, survey);
    wmem_destroy_allocator(scope);
    wmem_destroy_allocator(lasting);
}

/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "keys/key_file.h"

#include "base/bounds.h"
#include "keys/csv.h"

enum {
    LISTED_FAULTS = 10,
    TITLE_ROWS = 100, /* that may stand above the header */
};

/* A row, among those with one identity. */
typedef struct row {
    struct row *next;
    const simfs_key_set_t *sets;
    unsigned count;
} row_t;

struct simfs_key_file {
    wmem_allocator_t *scope;
    GHashTable *rows[SIMFS_IDENTITIES]; /* from digits to the first row_t */
};

typedef struct {
    simfs_key_file_t *file;
    simfs_csv_t csv;
    simfs_csv_row_t row;
    GString *faults;
    unsigned fault_count;

    unsigned column_count, set_count;
    simfs_column_t columns[SIMFS_MAX_KEY_COLUMNS];
    unsigned set_of[SIMFS_MAX_KEY_COLUMNS];      /* for each column of keys */
    simfs_key_set_t sets[SIMFS_MAX_KEY_COLUMNS]; /* of the current row */
} reader_t;

/* No cell goes into a message: any of them may be a key in the wrong column. */
G_GNUC_PRINTF(2, 3) static void complain(reader_t *reader, const char *format, ...)
{
    va_list arguments;
    if (reader->fault_count++ >= LISTED_FAULTS)
        return;
    g_string_append_printf(reader->faults, "\nLine %u: ", reader->row.line);
    va_start(arguments, format);
    g_string_append_vprintf(reader->faults, format, arguments);
    va_end(arguments);
}

/* Returns the bare cell at `*at`, and moves on to the next. */
static char *take_cell(char **at)
{
    char *cell = *at;
    *at += strlen(cell) + 1;
    return simfs_bare_cell(cell);
}

static bool holds_keys(const simfs_column_t *column)
{
    return column->name && !column->identity;
}

/* True if the row names a column of keys. */
static bool read_columns(reader_t *reader)
{
    char *at = reader->row.text->str;
    bool any_keys = false;
    reader->column_count = MIN(reader->row.count, SIMFS_MAX_KEY_COLUMNS);
    for (unsigned i = 0; i < reader->column_count; i++) {
        reader->columns[i] = simfs_read_column(reader->file->scope, take_cell(&at));
        any_keys |= holds_keys(&reader->columns[i]);
    }
    return any_keys;
}

/* Takes the separator that gives the earliest header, and among those the one that gives it most columns. */
static bool find_header(reader_t *reader, const char *text)
{
    simfs_csv_t best = {0};
    unsigned most = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        simfs_csv_t csv = {text, *separator, 1}, start = csv;
        for (; csv.line <= (best.at ? best.line : TITLE_ROWS) && simfs_next_csv_row(&csv, &reader->row); start = csv) {
            if (read_columns(reader) && (start.line != best.line || reader->row.count > most)) {
                best = start;
                most = reader->row.count;
                break;
            }
        }
    }
    reader->csv = best;
    return best.at && simfs_next_csv_row(&reader->csv, &reader->row) && read_columns(reader);
}

static bool in_same_set(const simfs_column_t *a, const simfs_column_t *b)
{
    return a->name && a->identity == b->identity && a->purpose == b->purpose && a->version == b->version &&
           strcmp(a->suffix, b->suffix) == 0;
}

/* False if the header cannot be used. */
static bool group_columns(reader_t *reader)
{
    if (reader->row.count > SIMFS_MAX_KEY_COLUMNS) {
        complain(reader, "there are more than %u columns. No key is used.", SIMFS_MAX_KEY_COLUMNS);
        return false;
    }
    for (unsigned i = 0; i < reader->column_count; i++) {
        const simfs_column_t *column = &reader->columns[i];
        reader->set_of[i] = reader->set_count;
        for (unsigned earlier = 0; column->name && earlier < i; earlier++) {
            if (!in_same_set(&reader->columns[earlier], column))
                continue;
            reader->set_of[i] = reader->set_of[earlier];
            if (reader->columns[earlier].place == column->place) {
                complain(reader, "columns %u and %u are both %s. No key is used.", earlier + 1, i + 1, column->name);
                return false;
            }
        }
        reader->set_count += holds_keys(column) && reader->set_of[i] == reader->set_count;
    }
    return true;
}

/* Spreadsheets drop the zeros that a test network's IMSI starts with. */
static const char *significant(const char *digits)
{
    return digits + strspn(digits, "0");
}

static void file_row(reader_t *reader, simfs_identity_t identity, const char *digits, row_t row)
{
    simfs_key_file_t *file = reader->file;
    row_t *last = g_hash_table_lookup(file->rows[identity], significant(digits));
    unsigned count = 1;
    for (; last && last->next; last = last->next)
        count++;
    if (count == SIMFS_MAX_ROWS_OF_CARD)
        complain(reader, "more than %u rows are for %s. The row is ignored%s.", SIMFS_MAX_ROWS_OF_CARD,
                 identity ? "the same card" : "any card", identity ? " for that identity" : "");
    else if (last)
        last->next = wmem_memdup(file->scope, &row, sizeof row);
    else
        g_hash_table_insert(file->rows[identity], wmem_strdup(file->scope, significant(digits)),
                            wmem_memdup(file->scope, &row, sizeof row));
}

static void keep_row(reader_t *reader, const char *const *identities)
{
    row_t row = {0};
    bool identified = false;
    for (unsigned i = 0; i < reader->set_count; i++) {
        if (reader->sets[i].line)
            reader->sets[row.count++] = reader->sets[i];
    }
    if (!row.count)
        return;
    row.sets = wmem_memdup(reader->file->scope, reader->sets, row.count * sizeof *row.sets);
    for (simfs_identity_t identity = SIMFS_BY_ICCID; identity < SIMFS_IDENTITIES; identity++) {
        if (identities[identity])
            file_row(reader, identity, identities[identity], row);
        identified |= identities[identity] != NULL;
    }
    if (!identified)
        file_row(reader, SIMFS_FOR_ANY_CARD, "", row);
}

static const char *read_key(reader_t *reader, unsigned position, const char *cell)
{
    const simfs_column_t *column = &reader->columns[position];
    simfs_key_set_t *set = &reader->sets[reader->set_of[position]];
    set->purpose = column->purpose;
    set->version = column->version;
    set->line = reader->row.line;
    return simfs_read_key(reader->file->scope, column->purpose, cell, &set->keys[column->place]);
}

/* Neither a spreadsheet's error, such as #REF!, nor a serial number in a column that is ignored. */
static bool is_comment(const reader_t *reader)
{
    const char *cell = reader->row.text->str;
    return cell[0] == '#' && (reader->row.count == 1 || (reader->columns[0].name && !g_ascii_isupper(cell[1])));
}

/* A bad row is dropped whole, since its cells may have slipped into other columns. */
static void read_row(reader_t *reader)
{
    const char *identities[SIMFS_IDENTITIES] = {0};
    char *at = reader->row.text->str;
    if (is_comment(reader))
        return;
    if (reader->row.open_quote) {
        complain(reader, "a quote is not closed. The row is ignored.");
        return;
    }
    memset(reader->sets, 0, reader->set_count * sizeof *reader->sets);
    for (unsigned i = 0; i < reader->row.count; i++) {
        char *cell = take_cell(&at);
        if (*cell && i >= reader->column_count) {
            complain(reader, "there are more cells than the header has. The row is ignored.");
            return;
        }
        if (!*cell || !reader->columns[i].name)
            continue;
        const simfs_column_t *column = &reader->columns[i];
        const char *fault = column->identity
                                ? simfs_read_identity(column->identity, cell, &identities[column->identity])
                                : read_key(reader, i, cell);
        if (fault) {
            complain(reader, "the %s in column %u %s. The row is ignored.", column->name, i + 1, fault);
            return;
        }
    }
    keep_row(reader, identities);
}

static void read_table(reader_t *reader, const char *text)
{
    if (!find_header(reader, text)) {
        g_string_append(reader->faults, "\nNo line names a column of keys, such as KI, OPC, KIC1 or SCP03_ENC_1. "
                                        "Put a header above the rows.");
        return;
    }
    if (!group_columns(reader))
        return;
    while (simfs_next_csv_row(&reader->csv, &reader->row))
        read_row(reader);
    if (reader->fault_count > LISTED_FAULTS)
        g_string_append_printf(reader->faults, "\nAnd %u more.", reader->fault_count - LISTED_FAULTS);
}

simfs_key_file_t *simfs_read_key_file(const char *path, GString *faults)
{
    const char *fault;
    char *text = simfs_read_csv_text(path, &fault);
    if (!text) {
        g_string_append_printf(faults, "\n%s.", fault);
        return NULL;
    }
    simfs_key_file_t *file = g_new0(simfs_key_file_t, 1);
    file->scope = wmem_allocator_new(WMEM_ALLOCATOR_BLOCK_FAST);
    for (unsigned i = 0; i < SIMFS_IDENTITIES; i++)
        file->rows[i] = g_hash_table_new(g_str_hash, g_str_equal);

    reader_t *reader = g_new0(reader_t, 1);
    reader->file = file;
    reader->faults = faults;
    reader->row.text = g_string_new(NULL);
    read_table(reader, text);
    g_string_free(reader->row.text, true);
    g_free(reader);
    g_free(text);

    for (unsigned i = 0; i < SIMFS_IDENTITIES; i++) {
        if (g_hash_table_size(file->rows[i]))
            return file;
    }
    if (!faults->len)
        g_string_append(faults, "\nNo row has a key.");
    simfs_free_key_file(file);
    return NULL;
}

void simfs_free_key_file(simfs_key_file_t *file)
{
    if (!file)
        return;
    for (unsigned i = 0; i < SIMFS_IDENTITIES; i++)
        g_hash_table_destroy(file->rows[i]);
    wmem_destroy_allocator(file->scope);
    g_free(file);
}

static bool has_line(wmem_array_t *sets, unsigned line)
{
    for (unsigned i = 0; i < wmem_array_get_count(sets); i++) {
        if (((const simfs_key_set_t *)wmem_array_index(sets, i))->line == line)
            return true;
    }
    return false;
}

void simfs_find_key_sets(const simfs_key_file_t *file, simfs_identity_t identity, const char *digits,
                         simfs_key_purpose_t purpose, wmem_array_t *sets)
{
    for (const row_t *row = g_hash_table_lookup(file->rows[identity], significant(digits)); row; row = row->next) {
        if (has_line(sets, row->sets[0].line))
            continue;
        for (unsigned i = 0; i < row->count; i++) {
            if (row->sets[i].purpose == purpose)
                wmem_array_append(sets, &row->sets[i], 1);
        }
    }
}

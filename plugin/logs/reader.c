/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "logs/reader.h"

#include "logs/probe.h"

/* What stands before each frame in the queue. */
typedef struct {
    nstime_t timestamp;
    unsigned length;
} entry_t;

struct simfs_reader {
    simfs_lines_t lines;
    simfs_scanner_t scanner;
    simfs_pairing_t pairing;
    simfs_place_t place;
    GByteArray *queue; /* the frames that the last line has completed */
    unsigned queue_at;
    int64_t queued, given; /* counts of frames */
    bool at_end;
    char error[128];
};

static bool take(void *context, simfs_record_t *record)
{
    return simfs_pair(&((simfs_reader_t *)context)->pairing, record);
}

static void enqueue(void *context, const simfs_draft_t *draft)
{
    simfs_reader_t *reader = context;
    unsigned start = reader->queue->len;
    g_byte_array_set_size(reader->queue, start + sizeof(entry_t));
    simfs_encode_draft(draft, reader->queue);
    entry_t entry = {draft->timestamp, reader->queue->len - start - sizeof entry};
    memcpy(reader->queue->data + start, &entry, sizeof entry);
    reader->queued++;
}

static void note_place(void *context)
{
    simfs_reader_t *reader = context;
    if (!reader->at_end && !reader->scanner.holds)
        reader->place = (simfs_place_t){reader->queued, reader->scanner.mark, reader->pairing.history};
}

static simfs_reader_t *new_reader(const simfs_lines_t *lines, const simfs_habits_t *habits)
{
    simfs_reader_t *reader = g_new0(simfs_reader_t, 1);
    reader->lines = *lines;
    reader->lines.limit = INT64_MAX;
    simfs_open_scanner(&reader->scanner, take, reader);
    reader->scanner.formats = habits->formats;
    reader->scanner.numbered = habits->numbered;
    reader->pairing = (simfs_pairing_t){.commands = habits->commands,
                                        .responses = habits->responses,
                                        .deliver = enqueue,
                                        .note_clean_start = note_place,
                                        .owner = reader};
    reader->queue = g_byte_array_new();
    simfs_seek_log(reader, &(simfs_place_t){0});
    return reader;
}

simfs_reader_t *simfs_open_log(simfs_source_t source, int64_t window)
{
    simfs_lines_t lines;
    simfs_habits_t habits;
    if (!simfs_open_lines(&lines, source))
        return NULL;
    if (simfs_probe(&lines, window, &habits))
        return new_reader(&lines, &habits);
    simfs_close_lines(&lines);
    return NULL;
}

simfs_reader_t *simfs_reopen_log(const simfs_reader_t *first, simfs_source_t source)
{
    simfs_lines_t lines;
    simfs_habits_t habits = {first->scanner.formats, first->scanner.numbered, first->pairing.commands,
                             first->pairing.responses};
    return simfs_open_lines(&lines, source) ? new_reader(&lines, &habits) : NULL;
}

void simfs_close_log(simfs_reader_t *reader)
{
    if (!reader)
        return;
    simfs_restart_pairing(&reader->pairing, &reader->place.history);
    simfs_close_scanner(&reader->scanner);
    simfs_close_lines(&reader->lines);
    g_byte_array_free(reader->queue, true);
    g_free(reader);
}

const char *simfs_log_error(const simfs_reader_t *reader)
{
    return reader->error[0] ? reader->error : NULL;
}

int64_t simfs_tell_log(const simfs_reader_t *reader)
{
    return reader->given;
}

const simfs_place_t *simfs_last_place(const simfs_reader_t *reader)
{
    return &reader->place;
}

void simfs_seek_log(simfs_reader_t *reader, const simfs_place_t *place)
{
    reader->place = *place;
    reader->queued = reader->given = place->frame;
    reader->queue_at = g_byte_array_set_size(reader->queue, 0)->len;
    reader->at_end = false;
    reader->error[0] = '\0';
    simfs_seek_lines(&reader->lines, place->mark.offset, place->mark.lines_before);
    simfs_restart_scanner(&reader->scanner, &place->mark);
    simfs_restart_pairing(&reader->pairing, &place->history);
}

static void exceed(simfs_reader_t *reader, const char *what, unsigned limit, const char *unit)
{
    (void)snprintf(reader->error, sizeof reader->error, "simfs: line %u %s the limit of %u %s", reader->lines.number,
                   what, limit, unit);
}

static void read_line(simfs_reader_t *reader)
{
    bool has_line = simfs_next_line(&reader->lines);
    if (has_line && reader->lines.too_long)
        exceed(reader, "is longer than", SIMFS_LONGEST_LINE, "characters");
    else if (has_line)
        simfs_scan_line(&reader->scanner, &reader->lines);
    if (reader->pairing.too_long)
        exceed(reader, "takes an exchange past", SIMFS_LONGEST_EXCHANGE, "bytes");
    reader->at_end = !has_line || reader->error[0];
    if (reader->at_end) {
        simfs_scan_end(&reader->scanner);
        simfs_flush_pairing(&reader->pairing);
    }
}

bool simfs_next_frame(simfs_reader_t *reader, simfs_log_frame_t *frame)
{
    entry_t entry;
    if (reader->given == reader->queued)
        reader->queue_at = g_byte_array_set_size(reader->queue, 0)->len;
    while (reader->given == reader->queued && !reader->at_end)
        read_line(reader);
    if (reader->given == reader->queued)
        return false;
    const uint8_t *at = reader->queue->data + reader->queue_at;
    memcpy(&entry, at, sizeof entry);
    reader->queue_at += sizeof entry + entry.length;
    *frame = (simfs_log_frame_t){at + sizeof entry, entry.length, reader->given++, entry.timestamp};
    return true;
}

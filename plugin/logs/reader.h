/* Reads the frames of a log, in order or from a place. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_READER_H
#define SIMFS_READER_H

#include "logs/scanner.h"

enum {
    SIMFS_PROBE_WINDOW = 2 << 20
};

/* All that the frames from one on depend on, besides the text. */
typedef struct {
    int64_t frame;
    simfs_mark_t mark;
    simfs_history_t history;
} simfs_place_t;

typedef struct {
    const uint8_t *data; /* as in carriers/log_frame.h; valid until the reader's next call */
    unsigned length;
    int64_t position; /* from 0; a line may hold many frames, so no offset could stand for one */
    nstime_t timestamp;
} simfs_log_frame_t;

typedef struct simfs_reader simfs_reader_t;

/* NULL unless the first `window` bytes show a log. */
simfs_reader_t *simfs_open_log(simfs_source_t source, int64_t window);
/* A second reader of the same log, or NULL if that cannot be read. */
simfs_reader_t *simfs_reopen_log(const simfs_reader_t *first, simfs_source_t source);
void simfs_close_log(simfs_reader_t *reader);

/* False at the end, after an error of the source, and past a limit. */
bool simfs_next_frame(simfs_reader_t *reader, simfs_log_frame_t *frame);
/* Names the limit that stopped the reader, or is NULL. */
const char *simfs_log_error(const simfs_reader_t *reader);

/* The index of the frame that comes next. */
int64_t simfs_tell_log(const simfs_reader_t *reader);
/* The last place that the reader has passed. */
const simfs_place_t *simfs_last_place(const simfs_reader_t *reader);
void simfs_seek_log(simfs_reader_t *reader, const simfs_place_t *place);

#endif

/* Turns a text file, however it was saved, into clean lines. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_LINES_H
#define SIMFS_LINES_H

#include "host/compat.h"

enum {
    SIMFS_LONGEST_LINE = 1 << 20,
    SIMFS_LINES_BLOCK = 4096,
};

typedef struct {
    /* Returns the number of bytes read: 0 at the end, or -1 after an error. */
    int (*read)(void *context, int64_t offset, uint8_t *buffer, unsigned size);
    void *context;
} simfs_source_t;

typedef struct {
    unsigned unit; /* bytes in a code unit: 1, 2 or 4 */
    bool big_endian;
} simfs_encoding_t;

typedef struct {
    simfs_source_t source;
    simfs_encoding_t encoding;
    int64_t limit; /* nothing is read from here on */
    bool failed;   /* the source reported an error */

    /* The current line: UTF-8 or the file's code page, without escapes, control characters or trailing blanks. */
    char *text;
    unsigned length, capacity;
    bool too_long; /* the text is only its start */
    int64_t offset;
    uint32_t number;

    uint8_t block[SIMFS_LINES_BLOCK];
    int64_t block_offset;
    unsigned at, filled;
} simfs_lines_t;

/* False, with nothing to close, if the source does not start like text. */
bool simfs_open_lines(simfs_lines_t *lines, simfs_source_t source);
void simfs_close_lines(simfs_lines_t *lines);
bool simfs_next_line(simfs_lines_t *lines);
/* Where the next line starts. */
int64_t simfs_tell_lines(const simfs_lines_t *lines);
void simfs_seek_lines(simfs_lines_t *lines, int64_t offset, uint32_t lines_before);

#endif

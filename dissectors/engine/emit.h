/* The one way from a codec to the tree, the summary and the reports. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_EMIT_H
#define SIMFS_EMIT_H

#include "engine/walk.h"

/* These add `item` over the next `length` bytes, say it if it has .say, and step over the bytes.
 * They return a cursor over the same bytes, for fields that belong under the new one. */
simfs_cursor_t simfs_add_uint(simfs_cursor_t *in, const simfs_item_t *item, unsigned length, uint64_t value);
simfs_cursor_t simfs_add_flag(simfs_cursor_t *in, const simfs_item_t *item, unsigned length, bool value);
simfs_cursor_t simfs_add_string(simfs_cursor_t *in, const simfs_item_t *item, unsigned length, const char *utf8);
simfs_cursor_t simfs_add_bytes(simfs_cursor_t *in, const simfs_item_t *item, unsigned length);
/* A number whose meaning the caller knows better than the item does. */
simfs_cursor_t simfs_add_named(simfs_cursor_t *in, const simfs_item_t *item, unsigned length, uint64_t value,
                               const char *meaning);

/* These add a generated field, which takes no bytes. */
void simfs_derive_uint(const simfs_cursor_t *in, const simfs_item_t *item, uint64_t value);
simfs_cursor_t simfs_derive_string(const simfs_cursor_t *in, const simfs_item_t *item, const char *utf8);
void simfs_derive_mark(const simfs_cursor_t *in, const simfs_item_t *item); /* FT_NONE */

/* The same place, for fields that say what a link resolves to: a walk with .links_only shows only those. */
simfs_cursor_t simfs_for_links(const simfs_cursor_t *in);

/* A subtree. What is said between open and close also goes on its label. */
typedef struct {
    simfs_cursor_t in;
    proto_item *node;
    unsigned from, value_index;
    simfs_summary_mark_t text_start;
} simfs_group_t;

/* Decode with `group.in`; closing moves `in` to where that cursor stands. `number` follows the label unless 0. */
simfs_group_t simfs_open_group(const simfs_cursor_t *in, const simfs_item_t *item, unsigned number);
void simfs_close_group(simfs_cursor_t *in, simfs_group_t *group);

/* Adds words to the summary. Control characters are escaped. */
void simfs_say(const simfs_cursor_t *in, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Raises a NOTE item. */
SIMFS_COLD void simfs_note(const simfs_cursor_t *in, simfs_item_t *note, const char *format, ...) G_GNUC_PRINTF(3, 4);

typedef enum {
    SIMFS_PADDING,
    SIMFS_UNUSED, /* a place for a value that holds none */
    SIMFS_RFU,
    SIMFS_FRAGMENT,  /* part of an item whose other bytes were not seen */
    SIMFS_UNDECODED, /* a coding that simfs does not know */
} simfs_filler_t;

/* Shows the next `length` bytes as they are, and steps over them. `what` may be NULL. */
simfs_cursor_t simfs_add_filler(simfs_cursor_t *in, simfs_filler_t kind, const char *what, unsigned length);

/* The next `length` bytes for another dissector; NULL if nothing is drawn. Does not step over them. */
tvbuff_t *simfs_subset(const simfs_cursor_t *in, unsigned length);

typedef enum {
    SIMFS_TRUNCATED,
    SIMFS_INVALID,
    SIMFS_EXCESS,
    SIMFS_LIMIT,
} simfs_fault_t;

/* For simfs_note(), where the bytes are shown in another way. */
extern simfs_item_t simfs_fault_notes[];
/* Shows the remaining bytes as undecoded, and raises the fault's note. */
SIMFS_COLD void simfs_add_fault(simfs_cursor_t *in, simfs_fault_t fault, const char *cause);
/* Whether a value of a report stands for bytes that no item explains. */
bool simfs_is_undecoded(const simfs_value_t *value);

/* The preference that shows the tag and the length of every TLV object. */
extern simfs_ws_bool_t simfs_show_headers;

#endif

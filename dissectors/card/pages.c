/* A transparent file is kept in pages, so that a small update of a large file costs little.
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "card/slots.h"

#include <wsutil/bits_ctz.h>

enum {
    PAGE = 64
};

/* Interned up to the last known byte. */
typedef struct {
    uint64_t known;
    uint8_t bytes[PAGE];
} page_t;

/* Returns the exchange in which the page became what it is. */
static simfs_when_t load_page(const simfs_slot_t *slot, simfs_when_t when, page_t *page)
{
    simfs_piece_t piece = simfs_slot_at(slot, when, 0);
    *page = (page_t){0};
    if (piece.bytes.length)
        memcpy(page, piece.bytes.data, piece.bytes.length);
    return piece.when;
}

static bool is_known(const page_t *page, unsigned at)
{
    return page->known >> (at % PAGE) & 1;
}

static void save_page(const simfs_file_t *file, simfs_slot_t *slot, simfs_when_t when, const page_t *page)
{
    unsigned used = PAGE;
    while (used && !is_known(page, used - 1))
        used--;
    simfs_set_slot(file, slot, when, (simfs_bytes_t){(const uint8_t *)page, used ? sizeof page->known + used : 0});
}

simfs_overlap_t simfs_put_binary(simfs_file_t *file, simfs_when_t when, unsigned offset, simfs_bytes_t bytes)
{
    simfs_overlap_t overlap = {0};
    unsigned end = MIN(offset + bytes.length, SIMFS_MAX_FILE_SIZE);
    if (offset < end && end > SIMFS_SHORT_FILE && !file->long_since)
        file->long_since = when;
    for (unsigned at = offset; at < end;) {
        unsigned page_number = at / PAGE;
        simfs_slot_t *slot = simfs_make_slot(file, page_number);
        page_t page;
        load_page(slot, SIMFS_NOW, &page);
        for (; at < end && at / PAGE == page_number; at++) {
            if (is_known(&page, at)) {
                overlap.previous_in = MAX(overlap.previous_in, slot->last_seen);
                overlap.differs |= page.bytes[at % PAGE] != bytes.data[at - offset];
            }
            overlap.adds |= !is_known(&page, at);
            page.bytes[at % PAGE] = bytes.data[at - offset];
            page.known |= UINT64_C(1) << (at % PAGE);
        }
        save_page(file, slot, when, &page);
        slot->last_seen = when;
        file->page_count = MAX(file->page_count, page_number + 1);
        file->known_pages = MAX(file->known_pages, page_number + 1);
    }
    return overlap;
}

void simfs_forget_binary(simfs_file_t *file, simfs_when_t when, unsigned from_offset)
{
    for (unsigned page_number = from_offset / PAGE; page_number < file->known_pages; page_number++) {
        simfs_slot_t *slot = simfs_find_slot(file, page_number);
        page_t page;
        if (!slot)
            continue;
        load_page(slot, SIMFS_NOW, &page);
        page.known &= page_number == from_offset / PAGE ? (UINT64_C(1) << (from_offset % PAGE)) - 1 : 0;
        save_page(file, slot, when, &page);
    }
    file->known_pages = MIN(file->known_pages, from_offset / PAGE + 1);
}

/* How many known bytes follow each other in the page, from `at` up or from before it down. */
static unsigned known_above(const page_t *page, unsigned at)
{
    uint64_t unknown = ~page->known >> at % PAGE;
    return unknown ? (unsigned)ws_ctz(unknown) : PAGE - at % PAGE;
}

static unsigned known_below(const page_t *page, unsigned at)
{
    unsigned last = (at - 1) % PAGE;
    uint64_t unknown = ~page->known << (PAGE - 1 - last);
    return unknown ? PAGE - 1 - (unsigned)ws_ilog2(unknown) : last + 1;
}

simfs_piece_t simfs_run_within(wmem_allocator_t *scope, const simfs_file_t *file, simfs_when_t when, unsigned offset,
                               unsigned from, unsigned to)
{
    page_t page;
    to = MIN(to, file->page_count * PAGE);
    if (offset >= to)
        return (simfs_piece_t){.key = offset};
    load_page(simfs_find_slot(file, offset / PAGE), when, &page);
    if (!is_known(&page, offset))
        return (simfs_piece_t){.key = offset};

    unsigned start = offset;
    for (unsigned count = 1; count && start > from; start -= MIN(count, start - from)) {
        load_page(simfs_find_slot(file, (start - 1) / PAGE), when, &page);
        count = known_below(&page, start);
    }
    simfs_piece_t run = {.key = start};
    uint8_t *data = wmem_alloc(scope, to - start);
    unsigned at = start;
    for (unsigned count = 1; count && at < to; at += count) {
        simfs_when_t since = load_page(simfs_find_slot(file, at / PAGE), when, &page);
        count = MIN(known_above(&page, at), to - at);
        run.when = count ? MAX(run.when, since) : run.when;
        memcpy(data + at - start, page.bytes + at % PAGE, count);
    }
    run.bytes = (simfs_bytes_t){data, at - start};
    return run;
}

simfs_piece_t simfs_run_at(wmem_allocator_t *scope, const simfs_file_t *file, simfs_when_t when, unsigned offset)
{
    return simfs_run_within(scope, file, when, offset, 0, SIMFS_MAX_FILE_SIZE);
}

/* Goes back through a page's versions until each of the `wanted` bytes has met the exchange that set it. */
static void add_page_frames(const simfs_slot_t *slot, simfs_when_t when, uint64_t wanted, wmem_array_t *frames)
{
    page_t page;
    page_t before;
    for (when = load_page(slot, when, &page); when && wanted; page = before) {
        simfs_when_t earlier = load_page(slot, when - 1, &before);
        uint64_t set_here = 0;
        for (unsigned at = 0; at < PAGE; at++)
            set_here |= (uint64_t)(!is_known(&before, at) || before.bytes[at] != page.bytes[at]) << at;
        if (set_here & wanted)
            wmem_array_append_one(frames, when);
        wanted &= ~set_here;
        when = earlier;
    }
}

static int compare_frames(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) - (*(const uint32_t *)a < *(const uint32_t *)b);
}

wmem_array_t *simfs_frames_of(wmem_allocator_t *scope, const simfs_file_t *file, simfs_when_t when,
                              simfs_structure_t structure, simfs_piece_t piece)
{
    wmem_array_t *all = wmem_array_new(scope, sizeof(uint32_t));
    wmem_array_t *distinct = wmem_array_new(scope, sizeof(uint32_t));
    if (structure != SIMFS_TRANSPARENT)
        wmem_array_append_one(all, piece.when);
    for (unsigned at = piece.key; structure == SIMFS_TRANSPARENT && at < piece.key + piece.bytes.length;) {
        unsigned page_number = at / PAGE;
        uint64_t wanted = 0;
        for (; at < piece.key + piece.bytes.length && at / PAGE == page_number; at++)
            wanted |= UINT64_C(1) << (at % PAGE);
        add_page_frames(simfs_find_slot(file, page_number), when, wanted, all);
    }
    wmem_array_sort(all, compare_frames);
    for (uint32_t i = 0, last = 0; i < wmem_array_get_count(all); i++) {
        uint32_t frame = simfs_frame_of(file->image->store, *(simfs_when_t *)wmem_array_index(all, i));
        if (frame > last)
            wmem_array_append_one(distinct, frame);
        last = MAX(last, frame);
    }
    return distinct;
}

bool simfs_contradicts(const simfs_file_t *file, unsigned offset, simfs_bytes_t bytes)
{
    page_t page = {0};
    for (unsigned at = offset; at < offset + bytes.length; at++) {
        if (at == offset || at % PAGE == 0)
            load_page(simfs_find_slot(file, at / PAGE), SIMFS_NOW, &page);
        if (is_known(&page, at) && page.bytes[at % PAGE] != bytes.data[at - offset])
            return true;
    }
    return false;
}

void simfs_list_runs(wmem_allocator_t *scope, const simfs_file_t *file, simfs_when_t when, wmem_array_t *pieces)
{
    for (unsigned offset = 0; offset < file->page_count * PAGE;) {
        simfs_piece_t piece = simfs_run_at(scope, file, when, offset);
        if (piece.bytes.length)
            wmem_array_append_one(pieces, piece);
        offset += simfs_find_slot(file, offset / PAGE) ? piece.bytes.length + 1 : PAGE - offset % PAGE;
    }
}

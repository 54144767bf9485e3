/* Completes the bytes of an access with those that the image has around them.
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "card/contents.h"
#include "engine/structure.h"

/* 0 unless the file is one list of entries of a fixed size, each of which can be read alone. */
static unsigned list_entry_size(const simfs_entry_t *entry)
{
    const simfs_item_t *list = entry && entry->layout ? entry->layout->items : NULL;
    if (!list || list->codec != &simfs_list_codec || list[1].codec || list->size != REST || list->count_bytes ||
        list->length_bytes)
        return 0;
    return list->items->size > 0 && !list->items->length_bytes ? (unsigned)list->items->size : 0;
}

simfs_contents_t simfs_in_context(wmem_allocator_t *scope, const simfs_file_t *file, simfs_when_t when, unsigned offset,
                                  simfs_bytes_t bytes)
{
    unsigned end = offset + bytes.length;
    const simfs_entry_t *entry = simfs_name_at(file, when)->entry;
    unsigned from = 0, to = SIMFS_MAX_FILE_SIZE;
    /* A short file is taken whole, so that it can count as empty or as the factory's. */
    unsigned entry_size = file->long_since && file->long_since <= when ? list_entry_size(entry) : 0;
    if (entry_size) {
        /* One entry more on each side, so that the bytes are not taken for the whole file. */
        from = offset - offset % entry_size - MIN(offset - offset % entry_size, entry_size);
        to = (end / entry_size + 2) * entry_size;
    }
    simfs_piece_t before = offset ? simfs_run_within(scope, file, when, offset - 1, from, offset) : (simfs_piece_t){0};
    simfs_piece_t after = simfs_run_within(scope, file, when, end, end, to);
    simfs_bytes_t head = before.bytes;
    simfs_bytes_t tail = after.bytes;
    simfs_contents_t contents = {bytes.data, offset - head.length, end + tail.length, 0, offset, end};

    /* A size that the bytes contradict is out of date. */
    unsigned size = simfs_facts_at(file, when)->size;
    if (size >= end) {
        contents.size = size;
        contents.known_to = MIN(contents.known_to, size);
    }
    /* Fewer bytes than the specification asks for are only the start of the file, unless they end in padding. */
    simfs_bytes_t last = tail.length ? tail : bytes;
    if (!contents.size && entry && entry->size.min > contents.known_to && simfs_byte_at(last, last.length - 1) != 0xFF)
        contents.size = entry->size.min;
    if (!offset && !tail.length)
        return contents;

    uint8_t *data = (entry_size ? wmem_alloc : wmem_alloc0)(scope, end + tail.length);
    if (head.length)
        memcpy(data + contents.known_from, head.data, head.length);
    if (bytes.length)
        memcpy(data + offset, bytes.data, bytes.length);
    if (tail.length)
        memcpy(data + end, tail.data, tail.length);
    contents.data = data;
    return contents;
}

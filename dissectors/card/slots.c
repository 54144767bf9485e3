/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "card/slots.h"

simfs_slot_t *simfs_find_slot(const simfs_file_t *file, uint32_t key)
{
    return file->slots ? wmem_tree_lookup32(file->slots, key) : NULL;
}

simfs_slot_t *simfs_make_slot(simfs_file_t *file, uint32_t key)
{
    wmem_allocator_t *scope = file->image->store->scope;
    simfs_slot_t *slot = simfs_find_slot(file, key);
    if (!file->slots)
        file->slots = wmem_tree_new(scope);
    if (!slot) {
        slot = wmem_new0(scope, simfs_slot_t);
        wmem_tree_insert32(file->slots, key, slot);
    }
    return slot;
}

simfs_piece_t simfs_slot_at(const simfs_slot_t *slot, simfs_when_t when, unsigned key)
{
    simfs_version_t version = slot ? simfs_timeline_at(&slot->timeline, when) : (simfs_version_t){0};
    const simfs_bytes_t *bytes = version.value;
    return (simfs_piece_t){bytes ? *bytes : (simfs_bytes_t){0}, version.when, key};
}

void simfs_set_slot(const simfs_file_t *file, simfs_slot_t *slot, simfs_when_t when, simfs_bytes_t bytes)
{
    simfs_store_t *store = file->image->store;
    if (!simfs_same_bytes(simfs_slot_at(slot, SIMFS_NOW, 0).bytes, bytes))
        simfs_timeline_add(store, &slot->timeline,
                           (simfs_version_t){.when = when, .value = bytes.length ? simfs_intern(store, bytes) : NULL});
}

typedef struct {
    const simfs_file_t *file;
    simfs_when_t when;
} sweep_t;

static simfs_ws_tree_stop_t forget_slot(const void *key _U_, void *slot, void *data)
{
    const sweep_t *sweep = data;
    simfs_set_slot(sweep->file, slot, sweep->when, (simfs_bytes_t){0});
    return false;
}

void simfs_forget_contents(simfs_file_t *file, simfs_when_t when)
{
    if (file->slots)
        wmem_tree_foreach(file->slots, forget_slot, &(sweep_t){.file = file, .when = when});
}

typedef struct {
    simfs_file_t *to;
    simfs_when_t since;
} copy_t;

static simfs_ws_tree_stop_t copy_slot(const void *key, void *value, void *data)
{
    const copy_t *copy = data;
    const simfs_slot_t *slot = value;
    if (slot->last_seen > copy->since) {
        simfs_slot_t *twin = simfs_make_slot(copy->to, GPOINTER_TO_UINT(key));
        simfs_set_slot(copy->to, twin, slot->last_seen, simfs_slot_at(slot, SIMFS_NOW, 0).bytes);
        twin->last_seen = slot->last_seen;
    }
    return false;
}

void simfs_copy_seen_since(const simfs_file_t *from, simfs_file_t *to, simfs_when_t since)
{
    simfs_timeline_add(to->image->store, &to->rotation, simfs_timeline_at(&from->rotation, SIMFS_NOW));
    to->known_pages = to->page_count = from->page_count;
    to->long_since = from->long_since;
    to->record_count = from->record_count;
    if (from->slots)
        wmem_tree_foreach(from->slots, copy_slot, &(copy_t){to, since});
}

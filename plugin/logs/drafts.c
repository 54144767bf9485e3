/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "logs/drafts.h"

#include "logs/timestamp.h"

enum {
    LONGEST_TEXT = 1024,
    MOST_TEXTS_OF_A_LINE = 8,
    LONGEST_DIGITS = 2 * SIMFS_LONGEST_EXCHANGE,
};

static size_t digits_in(const simfs_draft_t *draft)
{
    return draft->command.digits->len + draft->response.digits->len;
}

static void drop_oldest(simfs_pairing_t *pairing)
{
    simfs_draft_t *draft = pairing->drafts[0];
    pairing->count--;
    memmove(pairing->drafts, pairing->drafts + 1, pairing->count * sizeof(simfs_draft_t *));
    g_string_free(draft->command.digits, true);
    g_string_free(draft->response.digits, true);
    g_string_free(draft->text, true);
    g_free(draft);
}

static void deliver_oldest(simfs_pairing_t *pairing)
{
    simfs_draft_t *draft = pairing->drafts[0];
    if (digits_in(draft) <= LONGEST_DIGITS) {
        simfs_finish_draft(draft, &pairing->history);
        pairing->deliver(pairing->owner, draft);
    }
    drop_oldest(pairing);
}

void simfs_flush_pairing(simfs_pairing_t *pairing)
{
    while (pairing->count)
        deliver_oldest(pairing);
}

void simfs_restart_pairing(simfs_pairing_t *pairing, const simfs_history_t *history)
{
    while (pairing->count)
        drop_oldest(pairing);
    pairing->history = *history;
    pairing->too_long = pairing->busy_line = pairing->start_line = 0;
}

static bool is_crowded(const simfs_pairing_t *pairing)
{
    size_t digits = 0;
    for (unsigned i = 0; i < pairing->count; i++)
        digits += digits_in(pairing->drafts[i]);
    return pairing->count == SIMFS_MOST_DRAFTS || digits > LONGEST_DIGITS;
}

/* A card takes one command at a time, but a log may have those of others in between, or number them. */
static bool outlasts(const simfs_draft_t *draft, const simfs_record_t *next)
{
    const GString *command = draft->command.digits;
    if (draft->kind != SIMFS_LOG_EXCHANGE || draft->request.token)
        return draft->request.token && draft->request.token != next->request.token;
    if (draft->failed || !strcmp(draft->card, next->card))
        return false;
    if (draft->answered)
        return !draft->status && !(draft->flags & SIMFS_LOG_STATUS_ASSUMED) && !simfs_ends_in_status(draft);
    return !simfs_is_exchange(command) || simfs_is_command(command);
}

static void set_time(simfs_history_t *history, const simfs_record_t *record)
{
    const simfs_origin_t *origin = record->origin;
    bool is_headed = origin->heading && (record->headed || *origin->line == ' ');
    if (!simfs_set_clock(&history->clock, origin->line, simfs_prefix_end(record)) && is_headed)
        simfs_set_clock(&history->clock, origin->heading, origin->heading + strlen(origin->heading));
}

simfs_draft_t *simfs_start_draft(simfs_pairing_t *pairing, const simfs_record_t *record, simfs_log_kind_t kind)
{
    for (unsigned i = 0; i < pairing->count; i++)
        pairing->drafts[i]->open &= outlasts(pairing->drafts[i], record);
    while (pairing->count && (!pairing->drafts[0]->open || is_crowded(pairing)))
        deliver_oldest(pairing);
    if (pairing->busy_line != record->origin->number && !pairing->count && pairing->note_clean_start)
        pairing->note_clean_start(pairing->owner);
    pairing->started_in_line = pairing->start_line == record->origin->number ? pairing->started_in_line + 1 : 1;
    pairing->start_line = record->origin->number;
    set_time(&pairing->history, record);

    simfs_draft_t *draft = pairing->drafts[pairing->count++] = g_new(simfs_draft_t, 1);
    *draft = (simfs_draft_t){.kind = kind,
                             .format = record->format,
                             .command = record->side,
                             .response.digits = g_string_new(""),
                             .request = record->request,
                             .timestamp = pairing->history.clock,
                             .line = record->origin->number,
                             .text = g_string_new(""),
                             .text_line = record->origin->number,
                             .text_stands = pairing->started_in_line > MOST_TEXTS_OF_A_LINE,
                             .open = true,
                             .mentioned = record->mentioned};
    draft->command.digits = g_string_new("");
    memcpy(draft->card, record->card, sizeof draft->card);
    simfs_extend_draft(pairing, draft, record);
    return draft;
}

void simfs_touch_draft(simfs_pairing_t *pairing, simfs_draft_t *draft, const simfs_record_t *record)
{
    pairing->busy_line = record->origin->number;
    draft->row = record->origin->row;
    draft->touched = ++pairing->touches;
}

void simfs_keep_text(simfs_draft_t *draft, const char *text, uint32_t line)
{
    const char *end = memchr(text, '\0', LONGEST_TEXT);
    if (draft->text_stands)
        return;
    g_string_append_len(g_string_truncate(draft->text, 0), text, end ? end - text : LONGEST_TEXT);
    draft->text_line = line;
}

void simfs_extend_draft(simfs_pairing_t *pairing, simfs_draft_t *draft, const simfs_record_t *record)
{
    simfs_side_t *side = draft->answered ? &draft->response : &draft->command;
    const GString *digits = record->side.digits;
    simfs_touch_draft(pairing, draft, record);
    if (record->offset && 2 * (size_t)record->offset != side->digits->len)
        simfs_flag_draft(draft, SIMFS_LOG_DAMAGED, "a line before this one is missing");
    g_string_append_len(side->digits, digits->str, (gssize)digits->len);
    side->closed = record->side.closed;
    side->open_quote = record->side.open_quote || (side->open_quote && !side->closed);
    side->cut = record->side.cut;
    side->is_dump |= record->side.is_dump;
    simfs_flag_draft(draft, record->flags, record->cause);
    simfs_keep_text(draft, record->origin->line, record->origin->number);
    draft->text_stands |= draft->cause || simfs_clear_digits(digits) < digits->len;
    if (digits_in(draft) > LONGEST_DIGITS && !pairing->too_long)
        pairing->too_long = record->origin->number;
}

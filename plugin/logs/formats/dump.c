/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "logs/formats/dump.h"

enum {
    FCP = 0x62,
    FCI = 0x6F,
    GSM_EF = 0x04,
};

#define BYTE(position) simfs_digits_byte(response, position)

/* TS 102 221 §11.1.1.4, TS 51.011 §9.2.1 */
simfs_dump_facts_t simfs_read_dump_facts(const GString *response)
{
    simfs_dump_facts_t facts = {0};
    unsigned size = response->len / 2;
    if (BYTE(0) != FCP && BYTE(0) != FCI) {
        facts.fid = size > 6 ? (uint16_t)(BYTE(4) << 8 | BYTE(5)) : 0;
        facts.structure = size > 13 && BYTE(6) == GSM_EF && BYTE(13) ? SIMFS_DUMP_RECORDS : SIMFS_DUMP_TRANSPARENT;
        return facts;
    }
    for (unsigned at = BYTE(1) == 0x81 ? 3 : 2; at + 2 < size && at + 2 + BYTE(at + 1) <= size;
         at += 2 + BYTE(at + 1)) {
        if (BYTE(at) == 0x83) {
            facts.fid = (uint16_t)(BYTE(at + 2) << 8 | BYTE(at + 3));
        } else if (BYTE(at) == 0x84) {
            facts.aid_at = at + 2;
            facts.aid_length = BYTE(at + 1);
        } else if (BYTE(at) == 0x82 && (BYTE(at + 2) & 0x3F) == 0x39) {
            facts.structure = SIMFS_DUMP_BER_TLV;
        } else if (BYTE(at) == 0x82 && BYTE(at + 2) & 0x02) {
            facts.structure = SIMFS_DUMP_RECORDS;
        }
    }
    return facts;
}

void simfs_set_dump_aid(simfs_dump_state_t *state, const GString *digits, unsigned at, unsigned length)
{
    state->aid_length = (uint8_t)MIN(length, SIMFS_LONGEST_AID);
    for (unsigned i = 0; i < state->aid_length; i++)
        state->aid[i] = simfs_digits_byte(digits, at + i);
}

/* Takes the command. A response of NULL is none. */
static void exchange(simfs_record_t *record, GString *command, const simfs_side_t *response, uint16_t status)
{
    simfs_clear_record(record);
    simfs_build(record, command->str);
    record->request.lacks_length = simfs_flow_of(command) == SIMFS_FROM_CARD;
    g_string_free(command, true);
    simfs_emit(record, SIMFS_SAYS_COMMAND);
    if (response) {
        g_string_assign(record->side.digits, response->digits->str);
        record->side.open_quote = response->open_quote;
        record->side.cut = response->cut;
    }
    record->status = status;
    simfs_emit(record, status ? SIMFS_SAYS_RESPONSE : SIMFS_SAYS_SUCCESS);
}

static GString *application_select(const simfs_dump_state_t *state)
{
    GString *command = g_string_new("00A40404");
    simfs_append_byte(command, state->aid_length);
    for (unsigned i = 0; i < state->aid_length; i++)
        simfs_append_byte(command, state->aid[i]);
    return command;
}

/* Of the file at a depth of the path. A UICC takes the whole path, and a SIM only its last step. */
static GString *file_select(const simfs_dump_state_t *state, unsigned depth)
{
    GString *command = g_string_new("");
    if (state->gsm || !depth) {
        g_string_printf(command, "%s02%04X", state->gsm ? "A0A40000" : "00A40004",
                        depth ? state->path[depth - 1] : 0x3F00);
        return command;
    }
    g_string_printf(command, "00A40804%02X", 2 * depth);
    for (unsigned i = 0; i < depth; i++)
        g_string_append_printf(command, "%04X", state->path[i]);
    return command;
}

static uint32_t hash_of_path(const simfs_dump_state_t *state, unsigned depth)
{
    uint32_t hash = 1;
    for (unsigned i = 0; i < depth; i++)
        hash = hash * 65599 + state->path[i];
    return hash;
}

static bool is_known_path(const simfs_dump_state_t *state)
{
    for (unsigned i = 0; i < state->depth; i++) {
        if (i >= SIMFS_DEEPEST_DUMP || !state->path[i] ||
            (state->path[i] == SIMFS_DUMP_APPLICATION && !state->aid_length))
            return false;
    }
    return true;
}

/* Selects what lies above the file, if the dump has not just done so. */
static void approach(simfs_record_t *record, simfs_dump_state_t *state)
{
    if (state->depth > 1 && state->path[0] == SIMFS_DUMP_APPLICATION && state->application != state->names[0]) {
        exchange(record, application_select(state), NULL, 0);
        state->application = state->names[0];
    }
    if (!state->gsm || !state->depth || state->directory == hash_of_path(state, state->depth - 1U))
        return;
    for (unsigned depth = 0; depth < state->depth; depth++)
        exchange(record, file_select(state, depth), NULL, 0);
    state->directory = hash_of_path(state, state->depth - 1U);
}

static simfs_side_t take_side(simfs_record_t *record)
{
    simfs_side_t side = record->side;
    side.digits = g_string_new(side.digits->str);
    return side;
}

void simfs_dump_select(simfs_record_t *record, uint16_t status)
{
    simfs_dump_state_t *state = &record->origin->context->dump;
    bool found = !status || status == SIMFS_NORMAL_ENDING;
    state->selected = false;
    if (!is_known_path(state)) {
        simfs_give_up(record, "the dump does not give the identifiers of this file's path");
        simfs_emit(record, SIMFS_SAYS_UNREADABLE);
        return;
    }
    simfs_side_t side = take_side(record);
    const GString *response = side.digits;
    bool is_application = state->depth == 1 && state->path[0] == SIMFS_DUMP_APPLICATION;
    if (response->len)
        state->gsm = BYTE(0) != FCP && BYTE(0) != FCI;
    state->gsm = (state->gsm || status >> 8 == 0x94) && !(state->depth && state->path[0] == SIMFS_DUMP_APPLICATION);
    state->structure = simfs_read_dump_facts(response).structure;
    approach(record, state);
    exchange(record, is_application ? application_select(state) : file_select(state, state->depth), &side, status);
    state->selected = found;
    if (found && is_application)
        state->application = state->names[0];
    unsigned kind = state->depth ? state->path[state->depth - 1] >> 8 : 0x3F;
    if (found && (response->len ? BYTE(6) != GSM_EF : kind == 0x3F || kind == 0x5F || kind == 0x7F))
        state->directory = hash_of_path(state, state->depth);
    g_string_free(side.digits, true);
}

/* TS 102 221 §11.3.1: the response is the whole data object, of which the dump has the value. */
static GString *retrieve_data(GString *value, uint32_t tag)
{
    size_t length = value->len / 2;
    unsigned tag_size = tag > 0xFFFF ? 3 : tag > 0xFF ? 2 : 1;
    GString *command = g_string_new("");
    g_string_printf(command, "80CB0080%02X%0*X", tag_size, 2 * tag_size, tag & 0xFFFFFF);
    char *start = g_strdup_printf("%s%s%0*X", command->str + 2 * SIMFS_HEADER_SIZE,
                                  length > 0xFF   ? "82"
                                  : length > 0x7F ? "81"
                                                  : "",
                                  length > 0xFF ? 4 : 2, (unsigned)length & 0xFFFF);
    if (length)
        g_string_prepend(value, start);
    g_free(start);
    return command;
}

void simfs_dump_read(simfs_record_t *record, simfs_dump_structure_t structure, uint32_t number, uint16_t status)
{
    simfs_dump_state_t *state = &record->origin->context->dump;
    if (!state->selected) {
        simfs_give_up(record, "the dump has not said which file this is in");
        simfs_emit(record, SIMFS_SAYS_UNREADABLE);
        return;
    }
    simfs_side_t side = take_side(record);
    GString *command;
    if (structure == SIMFS_DUMP_BER_TLV) {
        command = retrieve_data(side.digits, number);
    } else {
        command = g_string_new(state->gsm ? "A0" : "00");
        g_string_append_printf(command, structure == SIMFS_DUMP_RECORDS ? "B2%02X0400" : "B0%02X0000", number & 0xFF);
    }
    exchange(record, command, &side, status);
    g_string_free(side.digits, true);
}

void simfs_dump_decoded(simfs_record_t *record)
{
    simfs_give_up(record, "the dump has the contents decoded; make it without --json");
    simfs_emit(record, SIMFS_SAYS_UNREADABLE);
}

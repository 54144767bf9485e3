/* The commands that read and write the contents of files. SPDX-License-Identifier: GPL-2.0-or-later */
#include "apps/uicc/commands.h"
#include "apps/uicc/contents.h"
#include "apps/uicc/state.h"
#include "card/transfer.h"

/* TS 102 221 tables 11.11 and 11.35 */
static const value_string record_modes[] = {{2, "Next"}, {3, "Previous"}, {4, "Absolute or current"}, {0, NULL}};
static const value_string blocks[] = {{0, "Next"}, {1, "Previous, once more"}, {2, "First"}, {0, NULL}};

enum {
    SFI,
    OFFSET,
    RECORD,
    RECORD_NUMBER,
    MODE,
    BLOCK,
};

static simfs_item_t address_fields[] = {
    [SFI] = UINT(1, "sfi", "Short file identifier", HARMLESS),
    [OFFSET] = FIELD(FT_UINT32, "offset", "Offset", HARMLESS),
    [RECORD] = FIELD(FT_UINT8, "record", "Record"),
    [RECORD_NUMBER] = UINT(1, "record_parameter", "Record number (0 for the current one)", HARMLESS),
    [MODE] = MASKED(0x07, "record_mode", "Mode", .values = record_modes),
    [BLOCK] = MASKED(0xC0, "block", "Block", .values = blocks),
    END,
};

static simfs_item_t added_value[] = {UINT(REST, "increase.value", "Value added", .say = "by"), END};
static simfs_item_t long_added_value[] = {BYTES(REST, "increase.long_value", "Value added", .say = "by"), END};
static simfs_item_t wanted_tag[] = {HEX(REST, "object.tag", "Tag", HARMLESS, .say = "tag"), END};

#define ANY_ACCESS "a command that reads or writes a file (TS 102 221 §11.1 and §11.3)"

static simfs_item_t fields[] = {INLINE(REST, address_fields, .origin = ANY_ACCESS),
                                INLINE(REST, simfs_contents_fields, .origin = ANY_ACCESS), END};

static simfs_item_t increase_fields[] = {INLINE(REST, added_value), INLINE(REST, long_added_value), END};

/* Adds a field over the parameter at `index`, and the one after it with `size` 2. GET RESPONSE only derives it. */
static void add_parameter(simfs_view_t *view, unsigned field, unsigned parameter, unsigned size, unsigned value)
{
    simfs_cursor_t in = simfs_view_cursor(view, view->header_tree, simfs_slice(view->own->bytes, 1 + parameter, size));
    if (!in.tree)
        return;
    if (view->step->continues)
        simfs_derive_uint(&in, &address_fields[field], value);
    else
        simfs_add_uint(&in, &address_fields[field], size, value);
}

void simfs_draw_sfi(simfs_view_t *view, unsigned parameter)
{
    uint8_t sfi = simfs_sfi_of(&view->exchange);
    if (sfi)
        add_parameter(view, SFI, parameter, 1, sfi);
    if (sfi && !view->step->name)
        simfs_say(&view->in, "SFI %u", sfi);
}

static void draw_offset(simfs_view_t *view)
{
    unsigned offset = simfs_offset_of(&view->exchange);
    bool has_sfi = simfs_sfi_of(&view->exchange);
    simfs_draw_sfi(view, 1);
    add_parameter(view, OFFSET, has_sfi ? 2 : 1, has_sfi ? 1 : 2, offset);
    if (offset)
        simfs_say(&view->in, "offset %u", offset);
}

static void draw_record_address(simfs_view_t *view)
{
    simfs_header_t header = view->exchange.header;
    if (!view->step->continues) {
        add_parameter(view, RECORD_NUMBER, 1, 1, header.p1);
        add_parameter(view, MODE, 2, 1, header.p2 & 0x07);
    }
    simfs_draw_sfi(view, 2);
    if (view->step->record)
        simfs_derive_uint(&view->in, &address_fields[RECORD], view->step->record);
}

static void draw_binary_data(simfs_view_t *view)
{
    simfs_draw_access(view, SIMFS_TRANSPARENT, view->exchange.data);
}

static void draw_binary_response(simfs_view_t *view)
{
    simfs_draw_access(view, SIMFS_TRANSPARENT, view->exchange.response);
}

static void draw_record_data(simfs_view_t *view)
{
    simfs_draw_access(view, SIMFS_LINEAR, view->exchange.data);
}

static void draw_record_response(simfs_view_t *view)
{
    simfs_draw_access(view, SIMFS_LINEAR, view->exchange.response);
}

static void draw_increase_address(simfs_view_t *view)
{
    simfs_draw_sfi(view, 1);
    if (view->step->record)
        simfs_derive_uint(&view->in, &address_fields[RECORD], view->step->record);
}

static void draw_added(simfs_view_t *view, simfs_bytes_t value)
{
    simfs_view_walk(view, value.length <= 4 ? added_value : long_added_value, value);
}

/* The new record follows from the old one, so it is shown even if the terminal does not fetch it. */
static void draw_increase(simfs_view_t *view)
{
    const simfs_step_t *step = view->step;
    if (view->exchange.response.length)
        return;
    draw_added(view, view->exchange.data);
    if (step->name && step->previous_in)
        simfs_draw_access(view, SIMFS_LINEAR, simfs_record_at(step->name->file, step->when, 1).bytes);
}

/* TS 102 221 §11.1.8.2: the increased record, then the value added. */
static void draw_increase_response(simfs_view_t *view)
{
    simfs_bytes_t response = view->exchange.response;
    unsigned length = response.length - MIN(response.length, view->exchange.data.length);
    if (!simfs_same_bytes(simfs_tail(response, length), view->exchange.data)) {
        simfs_cursor_t in = simfs_view_cursor(view, view->in.tree, view->own->response);
        simfs_add_filler(&in, SIMFS_FRAGMENT, "it does not end with the value added", simfs_left(&in));
        return;
    }
    draw_added(view, simfs_tail(response, length));
    simfs_draw_access(view, SIMFS_LINEAR, simfs_slice(response, 0, length));
}

static void draw_block_address(simfs_view_t *view)
{
    if (!view->step->continues)
        add_parameter(view, BLOCK, 2, 1, view->exchange.header.p2 >> 6);
    simfs_draw_sfi(view, 2);
}

static void draw_wanted_tag(simfs_view_t *view)
{
    simfs_view_walk(view, wanted_tag, view->exchange.data);
}

static void decode_tags(simfs_cursor_t *in, simfs_item_t *item)
{
    while (simfs_left(in))
        simfs_walk_sized(in, item->items, simfs_ber_tag_size(simfs_rest(in)));
}

/* TS 102 221 §11.3.0 */
static simfs_item_t tag_list[] = {TLVS(REST, ITEMS(FUNCTION(REST, decode_tags, wanted_tag, .tag = 0x5C))), END};

static void draw_object_response(simfs_view_t *view)
{
    if (simfs_byte_at(view->exchange.response, 0) == 0x5C)
        simfs_view_walk(view, tag_list, view->exchange.response);
    else
        simfs_draw_access(view, SIMFS_BER_TLV, view->exchange.response);
}

static void draw_object_data(simfs_view_t *view)
{
    simfs_bytes_t data = view->exchange.data;
    if (simfs_ber_tag_size(data) != data.length) {
        simfs_draw_access(view, SIMFS_BER_TLV, data);
        return;
    }
    simfs_view_say(view, "delete");
    draw_wanted_tag(view);
}

/* The memory is unchanged. */
static const simfs_status_t not_written[] = {STATUS(0x6200, NULL, .outcome = SIMFS_NOT_CARRIED_OUT), {0}};

/* TS 102 221 table 11.35 */
static const simfs_blocks_t data_blocks = {0}, response_blocks = {.in_response = true};

#define ACCESS(operation_, structure_, sfi_, run_, draw_parameters_)                                                   \
    .operation = SIMFS_##operation_, .structure = SIMFS_##structure_, .sfi = SIMFS_SFI_##sfi_, .run = (run_),          \
    .doubt = simfs_doubt_access, .draw_parameters = (draw_parameters_), .draw_status = simfs_draw_access_outcome
#define BINARY(operation) ACCESS(operation, TRANSPARENT, IN_P1, simfs_on_binary, draw_offset)
#define RECORD(operation) ACCESS(operation, LINEAR, HIGH_IN_P2, simfs_on_record, draw_record_address)
#define OBJECT(operation) ACCESS(operation, BER_TLV, LOW_IN_P2, simfs_on_object, draw_block_address)
#define RETRIEVAL                                                                                                      \
    OBJECT(READS), .blocks = &response_blocks, .run_response = simfs_on_object_response, .draw = draw_wanted_tag,      \
                   .draw_response = draw_object_response, .fields = tag_list

const simfs_command_t simfs_access_commands[] = {
    COMMAND(0xB0, ISO_CLASS | GSM_CLASS, "READ BINARY", FROM_CARD, "TS 102 221 §11.1.3", BINARY(READS),
            .expects = simfs_expects_contents, .run_response = simfs_on_binary_response,
            .draw_response = draw_binary_response, .fields = fields),
    COMMAND(0xD6, ISO_CLASS | GSM_CLASS, "UPDATE BINARY", TO_CARD, "TS 102 221 §11.1.4", BINARY(UPDATES),
            .statuses = not_written, .draw = draw_binary_data),
    COMMAND(0xB2, ISO_CLASS | GSM_CLASS, "READ RECORD", FROM_CARD, "TS 102 221 §11.1.5", RECORD(READS),
            .expects = simfs_expects_contents, .run_response = simfs_on_record_response,
            .draw_response = draw_record_response),
    COMMAND(0xDC, ISO_CLASS | GSM_CLASS, "UPDATE RECORD", TO_CARD, "TS 102 221 §11.1.6", RECORD(UPDATES),
            .statuses = not_written, .draw = draw_record_data),
    COMMAND(0x32, ANY_CLASS, "INCREASE", BOTH_WAYS, "TS 102 221 §11.1.8",
            ACCESS(INCREASES, LINEAR, IN_P1, simfs_on_increase, draw_increase_address),
            .expects = simfs_expects_contents, .run_response = simfs_on_increase_response, .draw = draw_increase,
            .draw_response = draw_increase_response, .fields = increase_fields),
    /* Only the first block sends a tag. */
    COMMAND(0xCB, ISO_CLASS | UICC_CLASS, "RETRIEVE DATA", BOTH_WAYS, "TS 102 221 §11.3.1", .mask = 0x0080,
            .match = 0x0080, RETRIEVAL),
    COMMAND(0xCB, ISO_CLASS | UICC_CLASS, "RETRIEVE DATA", FROM_CARD, "TS 102 221 §11.3.1", RETRIEVAL),
    COMMAND(0xDB, ISO_CLASS | UICC_CLASS, "SET DATA", TO_CARD, "TS 102 221 §11.3.2", OBJECT(UPDATES),
            .blocks = &data_blocks, .draw = draw_object_data, .fields = wanted_tag),
    {0},
};

/* -z simfs,card. Frame numbers stand on lines of their own, so that `diff -I '^ *frames\? '` compares only the cards.
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "reports/reports.h"
#include "reports/words.h"

typedef struct {
    FILE *out;
    wmem_allocator_t *scope;
    simfs_survey_t *survey;
} printer_t;

static void print_line(const printer_t *to, unsigned indent, const char *text)
{
    if (text)
        simfs_print(to->out, "%*s%s\n", (int)indent, "", text);
}

static void print_value(const printer_t *to, const simfs_value_t *value, unsigned indent)
{
    const char *text = value->text ? simfs_printable(to->scope, value->text) : "(withheld)";
    simfs_print(to->out, "%*s%s%s%s\n", (int)(indent + 2 * value->depth), "", simfs_value_label(to->scope, value),
                *text ? ": " : "", text);
}

static void print_piece(const printer_t *to, const simfs_listed_file_t *file, const simfs_listed_piece_t *listed)
{
    bool whole_file = file->structure == SIMFS_TRANSPARENT && !file->partial;
    bool empty_records = listed->empty && simfs_has_records(file->structure);
    unsigned indent = whole_file ? 4 : 6;
    unsigned frame_count = wmem_array_get_count(listed->frames);
    if (!whole_file)
        simfs_print(to->out, "    %s%s\n",
                    simfs_piece_title(to->scope, file->structure, listed->piece, listed->last_record),
                    empty_records ? ": empty" : "");

    if (listed->opaque)
        simfs_print(to->out, "%*s%s withheld: %s\n", (int)indent, "", listed->summary, listed->withheld);
    else if (!empty_records && (!wmem_array_get_count(listed->values) || listed->empty))
        print_line(to, indent, listed->summary);
    for (unsigned i = 0; !listed->empty && !listed->opaque && i < wmem_array_get_count(listed->values); i++)
        print_value(to, wmem_array_index(listed->values, i), indent);
    if (listed->factory_default && !listed->empty)
        print_line(to, indent, "Still the value suggested for pre-personalisation");
    if (frame_count)
        print_line(to, indent, simfs_frame_list(to->scope, wmem_array_get_raw(listed->frames), frame_count));
}

static void print_file(const printer_t *to, const simfs_listed_file_t *file)
{
    const simfs_entry_t *entry = file->name->entry;
    unsigned count = wmem_array_get_count(file->pieces);
    simfs_print(to->out, "\n  %s", file->name->path);
    if (entry && file->name->file->fid)
        simfs_print(to->out, " (%04X)", file->name->file->fid);
    simfs_print(to->out, "%s%s\n", entry ? ": " : "", entry ? entry->title : "");
    if (file->facts->deactivated && file->facts->presence != SIMFS_MISSING)
        print_line(to, 4, "deactivated");
    print_line(to, 4, simfs_file_shape(to->scope, file));
    print_line(to, 4, simfs_file_coverage(to->scope, file));
    if (file->name->file->assumed)
        print_line(to, 4, "assumed: the capture does not prove that these bytes are this file's");
    for (unsigned position = 0; position < count;) {
        simfs_listed_piece_t listed = simfs_decode_next(to->scope, to->survey, file, &position);
        print_piece(to, file, &listed);
    }
}

static void print_image(const printer_t *to, const simfs_image_t *image)
{
    simfs_inventory_t inventory = simfs_take_inventory(to->scope, to->survey, image);
    const char *const labels[] = {"ICCID", "IMSI", "Provider"};
    const char *const values[] = {inventory.iccid, inventory.imsi, inventory.provider};
    simfs_print(to->out, "%s", simfs_image_title(to->scope, image));
    if (image->number > 1)
        simfs_print(to->out, " (another ICCID)\n  frames %u and later",
                    simfs_first_pass_frame(image->store, image->begins));
    simfs_print(to->out, "\n");
    for (unsigned i = 0; i < G_N_ELEMENTS(labels); i++)
        simfs_print(to->out, "  %-12s %s\n", labels[i],
                    values[i] ? simfs_printable(to->scope, values[i]) : "(not seen)");
    for (SIMFS_EACH(simfs_listed_application_t, application, inventory.applications))
        simfs_print(to->out, "  %-12s %s %s%s\n", "Application", application->name, application->aid,
                    application->selected ? "" : " (only listed in EF.DIR)");
    for (SIMFS_EACH(simfs_listed_file_t, file, inventory.files))
        print_file(to, file);
}

void simfs_write_text_report(FILE *out, simfs_survey_t *survey)
{
    printer_t to = {out, wmem_allocator_new(WMEM_ALLOCATOR_BLOCK), survey};
    if (!wmem_array_get_count(survey->images))
        simfs_print(out, "No SIM traffic\n");
    for (unsigned i = 0; i < wmem_array_get_count(survey->images); i++) {
        simfs_print(out, "%s", i ? "\n" : "");
        print_image(&to, simfs_surveyed_image(survey, i));
        wmem_free_all(to.scope);
    }
    if (wmem_array_get_count(survey->limits))
        simfs_print(out, "\n");
    simfs_print_limits(out, survey);
    wmem_destroy_allocator(to.scope);
}

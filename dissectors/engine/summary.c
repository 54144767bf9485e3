/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "engine/summary.h"

#include "base/text.h"

struct simfs_summary {
    wmem_allocator_t *scope;
    wmem_strbuf_t *text; /* NULL until something is said */
    bool continued;
};

simfs_summary_t *simfs_new_summary(wmem_allocator_t *scope)
{
    simfs_summary_t *summary = wmem_new(scope, simfs_summary_t);
    *summary = (simfs_summary_t){.scope = scope};
    return summary;
}

void simfs_add_part(simfs_summary_t *summary, const char *word, const char *value)
{
    if (!summary || (!*word && !*value))
        return;
    if (summary->text)
        simfs_append(summary->text, summary->continued ? " " : ", ");
    else
        summary->text = simfs_new_text(summary->scope);
    simfs_append(summary->text, word);
    if (*word && *value)
        wmem_strbuf_append_c(summary->text, ' ');
    simfs_append_printable(summary->text, value);
    summary->continued = false;
}

void simfs_continue_part(simfs_summary_t *summary)
{
    if (summary)
        summary->continued = true;
}

void simfs_end_part(simfs_summary_t *summary)
{
    if (summary)
        summary->continued = false;
}

simfs_summary_mark_t simfs_summary_mark(const simfs_summary_t *summary)
{
    return summary && summary->text ? (simfs_summary_mark_t)wmem_strbuf_get_len(summary->text) : 0;
}

const char *simfs_parts_after(const simfs_summary_t *summary, simfs_summary_mark_t mark)
{
    const char *parts = summary && summary->text ? wmem_strbuf_get_str(summary->text) + mark : "";
    return parts + (!mark || !*parts ? 0 : *parts == ',' ? 2 : 1);
}

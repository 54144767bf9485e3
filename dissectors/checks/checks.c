/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "checks/rule.h"
#include "engine/registry.h"

enum {
    ODD_STATUS = 1,
    DESCRIPTION = 2, /* the response to a SELECT */
    FIRST_ACCESS = 4,
    BINARY_ACCESS = 8,
    NEW_BYTES = 16,
};

/* Most exchanges concern few rules. */
static const struct {
    simfs_check_t *rules;
    unsigned occasions;
} tables[] = {
    {simfs_status_checks, ODD_STATUS | DESCRIPTION},
    {simfs_protocol_checks, ODD_STATUS},
    {simfs_description_checks, ODD_STATUS | DESCRIPTION | FIRST_ACCESS},
    {simfs_service_checks, ODD_STATUS | FIRST_ACCESS | BINARY_ACCESS},
    {simfs_application_checks, ODD_STATUS | NEW_BYTES},
    {simfs_write_checks, NEW_BYTES},
    {simfs_subscription_checks, NEW_BYTES},
    {simfs_network_checks, NEW_BYTES},
    {simfs_telephony_checks, NEW_BYTES},
};

void simfs_declare_checks(void)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(tables); i++) {
        for (simfs_check_t *rule = tables[i].rules; rule->check; rule++)
            simfs_declare_items(rule->note, "the findings", rule->clause);
    }
}

static unsigned occasions_of(const simfs_evidence_t *evidence)
{
    const simfs_step_t *step = evidence->step;
    const simfs_exchange_t *exchange = evidence->exchange;
    return (simfs_is_routine_status(exchange) ? 0 : ODD_STATUS) |
           (exchange->command->operation == SIMFS_SELECTS && exchange->response.length ? DESCRIPTION : 0) |
           (step->first_access ? FIRST_ACCESS : 0) |
           (exchange->command->structure == SIMFS_TRANSPARENT ? BINARY_ACCESS : 0) |
           (step->brings_news && simfs_proven_file(evidence) ? NEW_BYTES : 0);
}

void simfs_run_checks(simfs_evidence_t *evidence)
{
    unsigned occasions = occasions_of(evidence);
    for (unsigned i = 0; occasions && i < G_N_ELEMENTS(tables); i++) {
        for (simfs_check_t *rule = tables[i].rules; tables[i].occasions & occasions && rule->check; rule++) {
            evidence->note = rule->note;
            rule->check(evidence);
        }
    }
}

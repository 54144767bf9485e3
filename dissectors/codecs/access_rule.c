/* Access rules in words: TS 102 221 §9.2 and annex E. SPDX-License-Identifier: GPL-2.0-or-later */
#include "codecs/access_rule.h"

#include "base/bounds.h"
#include "base/text.h"
#include "codecs/key_reference.h"

#include <wsutil/bits_count_ones.h>
#include <wsutil/bits_ctz.h>

enum {
    MODE_BITS = 7,
    HEADER_BYTES = 4,
    ONLY_INS_TAG = 0x84,
};

static bool is_padding(simfs_bytes_t bytes)
{
    return simfs_all_bytes_are(simfs_without_padding(bytes), 0x00);
}

static bool is_mode_tag(uint32_t tag)
{
    return (tag & ~0x0FU) == SIMFS_MODE_BYTE_TAG || tag == SIMFS_STATE_MACHINE_TAG;
}

/* §9.2.5: a condition byte follows for each of b7 to b1 that is set. Some cards put one for b8 before them. */
static bool read_compact_grant(simfs_bytes_t bytes, simfs_grant_t *grant)
{
    unsigned count = ws_count_ones(simfs_byte_at(bytes, 0) & 0x7F);
    if (simfs_byte_at(bytes, 0) & SIMFS_MODE_PROPRIETARY && bytes.length == count + 2)
        count++;
    *grant = (simfs_grant_t){simfs_slice(bytes, 0, 1 + count), SIMFS_MODE_BYTE_TAG, simfs_slice(bytes, 0, 1),
                             simfs_slice(bytes, 1, count)};
    return count < bytes.length;
}

/* §9.2.6: the conditions reach up to the next access mode. */
static bool read_expanded_grant(simfs_bytes_t bytes, simfs_grant_t *grant)
{
    simfs_bytes_t rest = bytes;
    simfs_tlv_t mode;
    simfs_tlv_t condition;
    if (!simfs_tlv_next(&rest, SIMFS_TLV_BER, &mode) || !is_mode_tag(mode.tag))
        return false;
    simfs_bytes_t conditions = rest;
    while (rest.length && !is_mode_tag(rest.data[0]) && !is_padding(rest)) {
        if (!simfs_tlv_next(&rest, SIMFS_TLV_BER, &condition))
            return false;
    }
    conditions.length -= rest.length;
    *grant = (simfs_grant_t){simfs_slice(bytes, 0, bytes.length - rest.length), mode.tag, mode.value, conditions};
    return conditions.length && (mode.tag != SIMFS_MODE_BYTE_TAG || mode.length == 1);
}

bool simfs_next_grant(simfs_rule_t *rest, simfs_grant_t *grant)
{
    if (!(rest->compact ? read_compact_grant : read_expanded_grant)(rest->bytes, grant))
        return false;
    rest->bytes = simfs_tail(rest->bytes, grant->bytes.length);
    return true;
}

static const char *operation_name(unsigned bit, bool directory)
{
    static const char *const on_files[] = {"read", "update", "write", "deactivate", "activate", "terminate", "delete"};
    static const char *const on_directories[] = {"delete child", "create EF", "create DF"};
    return directory && bit < G_N_ELEMENTS(on_directories) ? on_directories[bit] : on_files[bit];
}

static uint8_t standard_bits(uint8_t mode)
{
    return mode & SIMFS_MODE_PROPRIETARY ? mode & 0x07 : mode;
}

const char *simfs_mode_words(wmem_allocator_t *scope, uint8_t mode, bool directory)
{
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    for (unsigned bit = 0; bit < MODE_BITS; bit++) {
        if (standard_bits(mode) >> bit & 1)
            simfs_append_separated(text, ", ", operation_name(bit, directory));
    }
    if (mode & SIMFS_MODE_PROPRIETARY)
        simfs_append_separated(text, ", ", "proprietary");
    return mode ? wmem_strbuf_get_str(text) : "nothing";
}

/* ISO/IEC 7816-4: b4 to b1 of the tag say which of CLA, INS, P1 and P2 a description holds. */
unsigned simfs_description_size(uint32_t tag)
{
    return (tag & ~0x0FU) == SIMFS_MODE_BYTE_TAG ? (unsigned)ws_count_ones(tag & 0x0F) : 0;
}

const char *simfs_description_words(wmem_allocator_t *scope, uint32_t tag, simfs_bytes_t description)
{
    static const char *const parts[HEADER_BYTES] = {"CLA", "INS", "P1", "P2"};
    static const value_string operations[] = {{0x32, "increase"}, {0xA2, "search"},   {0xCB, "retrieve data"},
                                              {0xD4, "resize"},   {0xDB, "set data"}, {0, NULL}};
    const char *name = tag == ONLY_INS_TAG ? try_val_to_str(simfs_byte_at(description, 0), operations) : NULL;
    if (name)
        return name;
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    for (unsigned part = 0, at = 0; part < HEADER_BYTES; part++) {
        if (tag & (0x08U >> part)) {
            simfs_append_separated(text, " ", parts[part]);
            wmem_strbuf_append_printf(text, " %02X", simfs_byte_at(description, at++));
        }
    }
    return wmem_strbuf_get_str(text);
}

static bool describes(const simfs_grant_t *grant, const uint8_t header[HEADER_BYTES])
{
    uint8_t wanted[HEADER_BYTES];
    unsigned size = simfs_description_size(grant->tag);
    for (unsigned part = 0, at = 0; part < HEADER_BYTES; part++) {
        if (grant->tag & (0x08U >> part))
            wanted[at++] = header[part];
    }
    for (unsigned at = 0; size && at < grant->mode.length; at += size) {
        if (simfs_same_bytes(simfs_slice(grant->mode, at, size), (simfs_bytes_t){wanted, size}))
            return true;
    }
    return false;
}

/* Annex E.2.2. The key is known to the card alone, or follows from a security environment. */
const char *simfs_condition_byte_words(wmem_allocator_t *scope, uint64_t byte)
{
    static const char *const mechanisms[] = {"user authentication", "external authentication", "secure messaging"};
    if (byte == 0x00 || byte == 0xFF)
        return byte ? "never" : "always";
    if (!(byte & 0x70))
        return wmem_strdup_printf(scope, "condition %02X", (unsigned)byte);
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    for (unsigned i = 0; i < G_N_ELEMENTS(mechanisms); i++) {
        if (byte & (0x10U << i))
            simfs_append_separated(text, byte & 0x80 ? " and " : " or ", mechanisms[i]);
    }
    if (byte & 0x0F)
        wmem_strbuf_append_printf(text, " in SE%02X", (unsigned)byte & 0x0F);
    return wmem_strbuf_get_str(text);
}

/* §9.5.1: with the usage qualifier 08 the key is a PIN. */
static const char *authentication_words(wmem_allocator_t *scope, simfs_bytes_t objects)
{
    simfs_bytes_t key = {0};
    simfs_bytes_t usage = {0};
    simfs_tlv_find(objects, SIMFS_TLV_BER, 0x83, &key);
    simfs_tlv_find(objects, SIMFS_TLV_BER, 0x95, &usage);
    const char *kind = simfs_byte_at(usage, 0) & 0x80 ? "external authentication" : "authentication";
    if (key.length == 1 && (!usage.length || usage.data[0] == 0x08))
        return simfs_key_name(scope, key.data[0]);
    return key.length ? wmem_strdup_printf(scope, "%s with key %s", kind, simfs_hex(scope, key)) : kind;
}

static const char *list_words(wmem_allocator_t *scope, simfs_bytes_t objects, const char *relation, unsigned depth,
                              bool nested);

/* Annex E.3.2 */
static const char *condition_words(wmem_allocator_t *scope, const simfs_tlv_t *condition, unsigned depth, bool nested)
{
    switch (condition->tag) {
    case 0x90:
        return "always";
    case 0x97:
        return "never";
    case 0x9E:
        return condition->length == 1 ? simfs_condition_byte_words(scope, condition->value.data[0]) : "?";
    case 0xA4:
        return authentication_words(scope, condition->value);
    case 0xB4:
    case 0xB6:
    case 0xB8:
        return "secure messaging";
    case 0xA0:
        return list_words(scope, condition->value, " or ", depth + 1, nested);
    case 0xAF:
        return list_words(scope, condition->value, " and ", depth + 1, nested);
    case 0xA7:
        return wmem_strconcat(scope, "not ", list_words(scope, condition->value, " and ", depth + 1, true), NULL);
    default:
        return wmem_strdup_printf(scope, "condition with tag %02X", condition->tag);
    }
}

/* A `nested` list is an operand of another, and needs parentheses. */
static const char *list_words(wmem_allocator_t *scope, simfs_bytes_t objects, const char *relation, unsigned depth,
                              bool nested)
{
    simfs_tlv_t condition;
    if (depth > SIMFS_MAX_DEPTH || !simfs_tlv_next(&objects, SIMFS_TLV_BER, &condition))
        return "?";
    if (!objects.length)
        return condition_words(scope, &condition, depth, nested);
    wmem_strbuf_t *text = wmem_strbuf_new(scope, "");
    do
        simfs_append_separated(text, relation, condition_words(scope, &condition, depth, true));
    while (simfs_tlv_next(&objects, SIMFS_TLV_BER, &condition));
    if (objects.length)
        simfs_append_separated(text, relation, "?");
    return nested ? wmem_strconcat(scope, "(", wmem_strbuf_get_str(text), ")", NULL) : wmem_strbuf_get_str(text);
}

/* The condition that a grant sets for one bit of its mode byte, or with 0 for a command that it describes. */
static const char *grant_words(wmem_allocator_t *scope, const simfs_grant_t *grant, bool compact, uint8_t mode)
{
    if (!compact)
        return list_words(scope, grant->conditions, " and ", 0, false);
    unsigned place = grant->conditions.length - 1 - ws_count_ones(grant->mode.data[0] & (mode - 1U));
    return simfs_condition_byte_words(scope, simfs_byte_at(grant->conditions, place));
}

static uint8_t granted_bits(const simfs_grant_t *grant)
{
    return grant->tag == SIMFS_MODE_BYTE_TAG ? standard_bits(grant->mode.data[0]) : 0;
}

/* The grants that name the `mode` bit or describe `header` (which may be NULL) are alternatives. NULL if none does. */
static const char *alternatives(wmem_allocator_t *scope, simfs_rule_t rule, uint8_t mode, const uint8_t *header)
{
    const char *first = NULL;
    wmem_strbuf_t *text = NULL;
    for (simfs_grant_t grant; simfs_next_grant(&rule, &grant);) {
        if (!(granted_bits(&grant) & mode) && !(header && describes(&grant, header)))
            continue;
        const char *words = grant_words(scope, &grant, rule.compact, mode);
        if (first) {
            text = text ? text : wmem_strbuf_new(scope, first);
            simfs_append_separated(text, " or ", words);
        }
        first = first ? first : words;
    }
    return text ? wmem_strbuf_get_str(text) : first;
}

static void append_grant(wmem_strbuf_t *text, const char *operation, const char *condition)
{
    simfs_append_separated(text, ", ", operation);
    simfs_append_separated(text, ": ", condition);
}

const char *simfs_rule_words(wmem_allocator_t *scope, simfs_rule_t rule)
{
    wmem_strbuf_t *text = simfs_new_text(scope);
    const char *conditions[MODE_BITS] = {0};
    uint8_t shared = 0; /* the bits that several grants name */
    bool proprietary = false;
    simfs_rule_t rest = rule;
    for (simfs_grant_t grant; simfs_next_grant(&rest, &grant);) {
        const char *words = NULL;
        for (unsigned bits = granted_bits(&grant); bits; bits &= bits - 1) {
            unsigned bit = (unsigned)ws_ctz(bits);
            shared |= conditions[bit] ? 1U << bit : 0;
            conditions[bit] = words =
                words && !rule.compact ? words : grant_words(scope, &grant, rule.compact, 1U << bit);
        }
    }
    for (unsigned bit = 0; bit < MODE_BITS; bit++) {
        if (conditions[bit])
            append_grant(text, operation_name(bit, rule.directory),
                         shared >> bit & 1 ? alternatives(scope, rule, 1U << bit, NULL) : conditions[bit]);
    }
    for (simfs_grant_t grant; simfs_next_grant(&rule, &grant);) {
        unsigned size = simfs_description_size(grant.tag);
        const char *condition = size ? list_words(scope, grant.conditions, " and ", 0, false) : NULL;
        proprietary |= !size && (grant.tag == SIMFS_STATE_MACHINE_TAG || grant.mode.data[0] & SIMFS_MODE_PROPRIETARY);
        /* A long list of commands would repeat a long condition for each. */
        for (unsigned at = 0; size && at + size <= grant.mode.length; at += size) {
            simfs_append_separated(text, at ? "/" : ", ",
                                   simfs_description_words(scope, grant.tag, simfs_tail(grant.mode, at)));
            if (at + 2 * size > grant.mode.length)
                simfs_append_separated(text, ": ", condition);
        }
    }
    if (proprietary)
        simfs_append_separated(text, ", ", "proprietary rules");
    return wmem_strbuf_get_str(text);
}

const char *simfs_rule_condition(wmem_allocator_t *scope, simfs_rule_t rule, uint8_t mode, const uint8_t header[4])
{
    simfs_rule_t rest = rule;
    bool standard = mode || !rule.compact;
    for (simfs_grant_t grant; simfs_next_grant(&rest, &grant);) {
        bool hides_mode = grant.tag == SIMFS_MODE_BYTE_TAG && grant.mode.data[0] & SIMFS_MODE_PROPRIETARY &&
                          !standard_bits(mode | SIMFS_MODE_PROPRIETARY);
        standard &= grant.tag != SIMFS_STATE_MACHINE_TAG && !hides_mode;
    }
    if (!is_padding(rest.bytes) || rest.bytes.length == rule.bytes.length)
        return NULL;
    const char *condition = alternatives(scope, rule, mode, header);
    /* §9.2.2: what a rule does not grant is never allowed. */
    return condition || !standard ? condition : "never";
}

/* A frame while its lines come in. SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SIMFS_DRAFT_H
#define SIMFS_DRAFT_H

#include "logs/record.h"

#include <wsutil/nstime.h>

typedef struct {
    simfs_log_kind_t kind;
    const simfs_format_t *format;
    simfs_side_t command, response; /* a frame that is no exchange has its bytes in the first */
    simfs_request_t request;
    uint16_t status; /* if it was given apart */
    unsigned flags;
    const char *cause;
    char card[SIMFS_CARD_NAME_SIZE];
    nstime_t timestamp;
    uint32_t line;
    GString *text; /* of the line at fault, or else of the last line */
    uint32_t text_line;
    bool text_stands;

    uint32_t row, touched; /* of its last record */
    unsigned copies;       /* how often the command was printed again */
    bool open;             /* more lines may belong to it */
    bool answered, failed;
    bool doubtful;  /* nothing but its place says that the response is one */
    bool wrapped;   /* the log also has a lower layer, which wraps the same bytes */
    bool mentioned; /* see simfs_record_t */
    bool divided;   /* once it is finished: the response starts where the command ends */
} simfs_draft_t;

enum {
    SIMFS_MOST_SESSIONS = 20,
    SIMFS_MOST_GSM_CARDS = 4,
};

/* What earlier frames have shown. Starts as all zeros. */
typedef struct {
    nstime_t clock;
    bool pps_requested;
    struct {
        uint32_t card, session;
        uint8_t channel; /* 0 in a free row */
    } sessions[SIMFS_MOST_SESSIONS];
    uint32_t gsm_cards[SIMFS_MOST_GSM_CARDS];
} simfs_history_t;

/* The first cause stands. */
void simfs_flag_draft(simfs_draft_t *draft, unsigned flag, const char *cause);
/* The bytes of data that the response should have, or 0 if that is open. */
unsigned simfs_expected_size(const simfs_draft_t *draft);
/* Whether the response, as far as it has come, ends in its status word. */
bool simfs_ends_in_status(const simfs_draft_t *draft);

/* finish.c: settles what the bytes are, and flags what is missing. */
void simfs_finish_draft(simfs_draft_t *draft, simfs_history_t *history);
/* sessions.c: gives a command the class byte that the modem will have sent, and notes sessions that open and close. */
void simfs_follow_session(simfs_draft_t *draft, simfs_history_t *history);
/* Appends the frame of carriers/log_frame.h. */
void simfs_encode_draft(const simfs_draft_t *draft, GByteArray *frame);

#endif

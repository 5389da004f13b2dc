/* When to ask on one link with one protocol. No I/O; time and chance are passed in. */
#pragma once

#include "report/report.h"

/* Starts zeroed but for `protocol`. A time of 0 means "not planned". */
typedef struct Schedule {
    Protocol protocol;
    Time begin; /* of the next exchange */
    Time step;  /* the running exchange's next retry, or its end */
    Time first_sent;
    unsigned sent;    /* in the running exchange; 0 if none runs */
    bool heard_empty; /* a server has answered it without a location */
    Time doubt_ends;  /* when silence will have counted against any earlier answer */
    Time expires;     /* of the last answer; 0 if none is held */
    Time paid_until;  /* how far requests have used up their allowance */
} Schedule;

typedef enum Action {
    ACTION_NONE,
    ACTION_ASK, /* with a new transaction id */
    ACTION_REPEAT,
    ACTION_WITHDRAW, /* report an answer without a location */
    ACTION_RELEASE,  /* nobody has confirmed the earlier answer, if there is one */
} Action;

/* Ends any exchange, and forgets the last answer. */
void schedule_forget(Schedule *schedule);
/* Unless an answer comes within the time of one exchange, releases the earlier one. That may be
 * from an earlier run of the probe. */
void schedule_doubt(Schedule *schedule, Time now);
/* The link has come up or its addresses have changed: ask, and doubt. */
void schedule_restart(Schedule *schedule, Time now, uint32_t chance);
/* Someone wants a fresh answer. Three are free, then one in ten seconds; the rest wait and merge.
 */
void schedule_request(Schedule *schedule, Time now);
void schedule_answered(Schedule *schedule, Time now, Time expires);
void schedule_answered_empty(Schedule *schedule, Time now);

/* NEVER if nothing is planned. */
Time schedule_deadline(const Schedule *schedule);
Action schedule_act(Schedule *schedule, Time now, uint32_t chance);

#include "probe/schedule.h"

#define REQUEST_INTERVAL (10 * SECOND)
#define REQUEST_BURST 3
/* Another server, such as one behind a relay, may yet know the place. */
#define WAIT_FOR_OTHER_SERVERS SECOND
#define RENEWAL_GAP_MIN (60 * SECOND)
#define LAST_ANSWER_WAIT (4 * SECOND)

/* Both last about a minute, which outlasts a switch port that blocks for spanning tree. */
#define DHCP4_TRIES 5
#define DHCP6_TRIES 7
#define DOUBT_SPAN (75 * SECOND)

static void plan(Schedule *schedule, Time when) {
    if (schedule->begin == 0 || when < schedule->begin)
        schedule->begin = when;
}

static void end_exchange(Schedule *schedule) {
    schedule->step = 0;
    schedule->sent = 0;
    schedule->heard_empty = false;
}

void schedule_forget(Schedule *schedule) {
    end_exchange(schedule);
    schedule->begin = schedule->expires = 0;
}

void schedule_doubt(Schedule *schedule, Time now) {
    if (schedule->doubt_ends == 0)
        schedule->doubt_ends = now + DOUBT_SPAN;
}

void schedule_restart(Schedule *schedule, Time now, uint32_t chance) {
    end_exchange(schedule);
    schedule_doubt(schedule, now);
    /* RFC 8415 section 18.2.6 spreads first questions over a second. */
    plan(schedule, now + (schedule->protocol == PROTOCOL_DHCP6 ? chance % SECOND : 0));
}

void schedule_request(Schedule *schedule, Time now) {
    const Time credit = (REQUEST_BURST - 1) * REQUEST_INTERVAL;
    Time allowed = schedule->paid_until > now + credit ? schedule->paid_until - credit : now;
    if (schedule->begin != 0 && schedule->begin <= allowed)
        return;
    schedule->begin = allowed;
    schedule->paid_until =
        (schedule->paid_until > now ? schedule->paid_until : now) + REQUEST_INTERVAL;
}

/* Halfway to the end, again and again, as RFC 2131 section 4.4.5 does for a lease. */
static void plan_renewal(Schedule *schedule, Time now) {
    if (schedule->expires != NEVER && schedule->expires > now + 2 * RENEWAL_GAP_MIN)
        plan(schedule, now + (schedule->expires - now) / 2);
}

void schedule_answered(Schedule *schedule, Time now, Time expires) {
    end_exchange(schedule);
    schedule->doubt_ends = 0;
    schedule->expires = expires;
    plan_renewal(schedule, now);
}

void schedule_answered_empty(Schedule *schedule, Time now) {
    if (!schedule->heard_empty)
        schedule->step = now + WAIT_FOR_OTHER_SERVERS;
    schedule->heard_empty = true;
}

Time schedule_deadline(const Schedule *schedule) {
    const Time plans[] = { schedule->begin, schedule->step, schedule->doubt_ends };
    Time deadline = NEVER;
    for (size_t i = 0; i < COUNT(plans); i++)
        if (plans[i] != 0 && plans[i] < deadline)
            deadline = plans[i];
    return deadline;
}

static unsigned tries(const Schedule *schedule) {
    return schedule->protocol == PROTOCOL_DHCP4 ? DHCP4_TRIES : DHCP6_TRIES;
}

/* RFC 2131 section 4.1: from 4 s, doubling, give or take 1 s. RFC 8415 section 15: from 1 s,
 * doubling, give or take a tenth. */
static Time wait_after_send(const Schedule *schedule, uint32_t chance) {
    if (schedule->sent == tries(schedule))
        return LAST_ANSWER_WAIT;
    bool ipv4 = schedule->protocol == PROTOCOL_DHCP4;
    Time base = (ipv4 ? 4 * SECOND : SECOND) << (schedule->sent - 1),
         spread = ipv4 ? SECOND : base / 10;
    return base - spread + chance % (2 * spread);
}

Action schedule_act(Schedule *schedule, Time now, uint32_t chance) {
    bool begins = schedule->begin != 0 && schedule->begin <= now;
    bool steps = schedule->step != 0 && schedule->step <= now;

    if (schedule->doubt_ends != 0 && schedule->doubt_ends <= now) {
        schedule->doubt_ends = schedule->expires = 0;
        return ACTION_RELEASE;
    }
    if ((schedule->heard_empty && (steps || begins)) ||
        (steps && schedule->sent == tries(schedule))) {
        bool withdraws = schedule->heard_empty;
        end_exchange(schedule);
        if (withdraws)
            schedule->doubt_ends = schedule->expires = 0;
        plan_renewal(schedule, now);
        return withdraws ? ACTION_WITHDRAW : ACTION_NONE;
    }
    if (!begins && !steps)
        return ACTION_NONE;
    if (begins) {
        schedule->begin = schedule->sent = 0;
        schedule->first_sent = now;
    }
    schedule->sent++;
    schedule->step = now + wait_after_send(schedule, chance);
    return begins ? ACTION_ASK : ACTION_REPEAT;
}

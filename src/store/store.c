#include "store/store.h"

#include <string.h>

#include "base/text.h"

static Source *find(const Store *store, uint32_t index, Protocol protocol, Via via) {
    for (size_t i = 0; i < store->n_sources; i++) {
        Source *source = &store->sources[i];
        if (source->link.stamp.index == index && source->answer->report.protocol == protocol &&
            source->answer->report.via == via)
            return source;
    }
    return NULL;
}

const Source *store_find(const Store *store, uint32_t index, Protocol protocol, Via via) {
    return find(store, index, protocol, via);
}

void store_adopt(Store *store, const Source *source) {
    store->sources = grow(store->sources, store->n_sources, sizeof *source);
    store->sources[store->n_sources++] = *source;
}

static void drop(Store *store, Source *source) {
    answer_release(&source->answer);
    memmove(source, source + 1,
            (--store->n_sources - (size_t)(source - store->sources)) * sizeof *source);
}

static size_t count_active(const Store *store) {
    size_t active = 0;
    for (size_t i = 0; i < store->n_sources; i++)
        active += source_is_active(&store->sources[i]);
    return active;
}

static void drop_oldest_idle(Store *store) {
    for (size_t idle = store->n_sources - count_active(store); idle > STORE_IDLE_MAX; idle--) {
        Source *oldest = NULL;
        for (size_t i = 0; i < store->n_sources; i++) {
            Source *source = &store->sources[i];
            if (!source_is_active(source) && (!oldest || source->last_event < oldest->last_event))
                oldest = source;
        }
        if (oldest)
            drop(store, oldest);
    }
}

/* Chooses again after a change. If that ends the place, it ends for `cause`, at `when`. */
static void settle(Store *store, Standing cause, Time when) {
    Choice before = store->shown;
    store->shown = (Choice){ 0 };
    if (!store->stopped)
        choice_make(&store->shown, store->sources, store->n_sources, store->config);

    size_t rendition = choice_rendition(&store->shown, store->config);
    if (!choice_same_place(&before, &store->shown) || rendition != store->rendition) {
        store->serial++;
        /* What is learnt late may have happened before the last change that readers saw. */
        store->updated = time_later(store->updated, when);
    }
    store->rendition = rendition;

    if (choice_has_place(&store->shown) || choice_has_place(&before))
        choice_clear(&store->last_known.choice);
    if (!choice_has_place(&store->shown) && choice_has_place(&before))
        store->last_known = (LastKnown){ before, cause, when };
    else
        choice_clear(&before);

    drop_oldest_idle(store);
    store->revision++;
}

static void put(Store *store, Source *source, const Link *link, Answer *answer, Standing standing) {
    if (!source) {
        store_adopt(store, &(Source){ 0 });
        source = &store->sources[store->n_sources - 1];
    }
    answer_assign(&source->answer, answer);
    source->link = *link;
    source->rank = config_rank(store->config, link);
    source->standing = standing;
    /* A replay says nothing about the network, so it makes no live report late. */
    if (standing != STANDING_CACHED)
        source->last_event = answer->report.heard;
}

/* With nothing better to show, a replayed lease is the last known place. */
static void remember_cached(Store *store, Answer *answer, const Link *link, Time now) {
    LastKnown *last = &store->last_known;
    if (choice_has_place(&store->shown) || config_rank(store->config, link) < 0 ||
        !location_has_place(&answer->location))
        return;

    Choice replayed = { 0 };
    text_copy(replayed.interface, sizeof replayed.interface, link->name);
    for (Part part = 0; part < PLACE_PARTS; part++)
        if (location_has(&answer->location, part))
            answer_assign(&replayed.parts[part], answer);
    if (!choice_has_place(&last->choice)) {
        *last = (LastKnown){ replayed, STANDING_CACHED, now };
        return;
    }
    if (choice_same_place(&last->choice, &replayed))
        last->reason = STANDING_CACHED;
    choice_clear(&replayed);
}

static Outcome take_cached(Store *store, Source *source, const Report *report, const Link *link,
                           Time now) {
    if (source && source->standing == STANDING_CURRENT)
        return OUTCOME_DOUBTFUL;
    CLEANUP(answer_release) Answer *answer = answer_new(report);
    put(store, source, link, answer, STANDING_CACHED);
    remember_cached(store, answer, link, now);
    settle(store, STANDING_CACHED, now);
    return OUTCOME_DOUBTFUL;
}

/* The very lease that has ended cannot have been heard since. */
static bool is_replay(const Source *source, const Report *report) {
    return source && report->lease_start != 0 &&
           report->lease_start == source->answer->report.lease_start &&
           source->standing != STANDING_CURRENT;
}

static Outcome take_live(Store *store, Source *source, const Report *report, const Link *link,
                         Time now) {
    CLEANUP(answer_release) Answer *answer = answer_new(report);
    bool was_active = source && source_is_active(source), expired = report_expiry(report) <= now;
    if (!was_active && !location_is_empty(&answer->location) &&
        count_active(store) >= STORE_ACTIVE_MAX)
        return OUTCOME_FULL;

    bool changed = was_active && !location_same_place(&source->answer->location, &answer->location);
    put(store, source, link, answer, expired ? STANDING_EXPIRED : STANDING_CURRENT);
    settle(store, expired ? STANDING_EXPIRED : STANDING_WITHDRAWN, now);
    return changed ? OUTCOME_DOUBTFUL : OUTCOME_STORED;
}

static Outcome take_ending(Store *store, const Report *report, const Link *link, Time now) {
    Standing standing = report->event == EVENT_RELEASED  ? STANDING_RELEASED
                        : report->event == EVENT_EXPIRED ? STANDING_EXPIRED
                                                         : STANDING_LINK_DOWN;
    /* A roam need not change the carrier count, so the client's word is all that others get too. */
    bool for_all = standing == STANDING_LINK_DOWN && link->wireless, ended = false;
    for (size_t i = 0; i < store->n_sources; i++) {
        Source *source = &store->sources[i];
        const Report *last = &source->answer->report;
        bool meant = for_all || (last->via == report->via && (report->protocol == PROTOCOL_ANY ||
                                                              report->protocol == last->protocol));
        if (source->link.stamp.index != link->stamp.index || !meant ||
            report->heard < source->last_event)
            continue;
        source->last_event = report->heard;
        if (source->standing == STANDING_CURRENT) {
            source->standing = standing;
            ended = true;
        }
    }
    if (ended)
        settle(store, standing, now);
    return ended && for_all ? OUTCOME_DOUBTFUL : OUTCOME_STORED;
}

Outcome store_report(Store *store, const Report *report, const Link *link, Time now) {
    store_expire(store, now);
    store_link(store, report->stamp.index, link, now);
    if (!link)
        return OUTCOME_LATE;
    if (report->event != EVENT_LIVE && report->event != EVENT_CACHED)
        return take_ending(store, report, link, now);

    Source *source = find(store, link->stamp.index, report->protocol, report->via);
    if (!link_has_stamp(link, &report->stamp) || report->heard < link->beneath_replugged ||
        (source && report->heard < source->last_event))
        return OUTCOME_LATE;
    if (report->event == EVENT_CACHED || is_replay(source, report))
        return take_cached(store, source, report, link, now);
    return take_live(store, source, report, link, now);
}

/* True if that changed the source. */
static bool follow_link(Source *source, const Link *link, const Config *config) {
    bool left = source->standing == STANDING_CURRENT && !link_stayed(&source->link, link);
    int rank = config_rank(config, link);
    bool changed = left || rank != source->rank || !text_equal(source->link.name, link->name);
    bool wireless = source->link.wireless;

    if (left)
        source->standing = STANDING_LINK_DOWN;
    source->link = *link;
    source->link.wireless = wireless;
    source->rank = rank;
    return changed;
}

void store_link(Store *store, uint32_t index, const Link *link, Time now) {
    bool changed = false;
    for (size_t i = store->n_sources; i-- > 0;) {
        Source *source = &store->sources[i];
        if (source->link.stamp.index != index || source_is_manual(source))
            continue;
        if (link) {
            changed |= follow_link(source, link, store->config);
        } else {
            drop(store, source);
            changed = true;
        }
    }
    bool ignored = changed && link && config_rank(store->config, link) < 0;
    if (changed)
        settle(store, ignored ? STANDING_WITHDRAWN : STANDING_LINK_DOWN, now);
}

Time store_deadline(const Store *store) {
    Time deadline = choice_has_place(&store->last_known.choice)
                        ? store->last_known.since + LAST_KNOWN_SPAN
                        : NEVER;
    for (size_t i = 0; i < store->n_sources; i++) {
        Time expiry = report_expiry(&store->sources[i].answer->report);
        if (store->sources[i].standing == STANDING_CURRENT && expiry < deadline)
            deadline = expiry;
    }
    return deadline;
}

Time store_last_activity(const Store *store) {
    Time latest = store->last_known.since;
    for (size_t i = 0; i < store->n_sources; i++)
        if (store->sources[i].last_event > latest)
            latest = store->sources[i].last_event;
    return latest;
}

void store_expire(Store *store, Time now) {
    /* In the order in which it fell due, as if the machine had not slept. */
    for (Time due; (due = store_deadline(store)) <= now;) {
        if (store->last_known.since + LAST_KNOWN_SPAN <= due)
            choice_clear(&store->last_known.choice);
        for (size_t i = 0; i < store->n_sources; i++) {
            Source *source = &store->sources[i];
            if (source->standing == STANDING_CURRENT &&
                report_expiry(&source->answer->report) <= due)
                source->standing = STANDING_EXPIRED;
        }
        settle(store, STANDING_EXPIRED, due);
    }
}

static void add_manual(Store *store, Time now) {
    const Config *config = store->config;
    Report report = {
        .protocol = PROTOCOL_MANUAL, .via = VIA_CONFIG, .heard = now, .lifetime = LIFETIME_INFINITE
    };
    if (config->manual_civic.size > 0)
        report_add_option(&report, (RawOption){ .option = option_by_code(OPTION_CIVIC4),
                                                .bytes = written(&config->manual_civic) });
    if (config->manual_circle.size > 0)
        report_add_option(&report, (RawOption){ .option = option_by_code(OPTION_CIRCLE),
                                                .bytes = written(&config->manual_circle) });
    if (report.n_options > 0)
        store_adopt(store, &(Source){ .answer = answer_new(&report), .last_event = now });
}

void store_configure(Store *store, Time now) {
    Source *manual = find(store, 0, PROTOCOL_MANUAL, VIA_CONFIG);
    if (manual)
        drop(store, manual);
    for (size_t i = 0; i < store->n_sources; i++)
        store->sources[i].rank = config_rank(store->config, &store->sources[i].link);
    add_manual(store, now);
    settle(store, STANDING_WITHDRAWN, now);
}

void store_start(Store *store, Time now) {
    store->serial++;
    store->updated = now;
    store_configure(store, now);
}

/* No serial has ever grown faster than the microseconds since boot. */
void store_skip_serials(Store *store, Time now) {
    store->serial = now;
}

void store_stop(Store *store, Time now) {
    store->stopped = true;
    settle(store, STANDING_STOPPED, now);
}

void store_clear(Store *store) {
    for (size_t i = 0; i < store->n_sources; i++)
        answer_release(&store->sources[i].answer);
    free(store->sources);
    choice_clear(&store->shown);
    choice_clear(&store->last_known.choice);
    *store = (Store){ .config = store->config };
}

#include "store/document.h"

#include "base/hex.h"
#include "base/text.h"

static time_t wall_time(Time time, int64_t boot_epoch) {
    return time == NEVER ? 0 : (time_t)((time + (Time)boot_epoch) / SECOND);
}

static Origin origin_of(const Report *report, int64_t boot_epoch) {
    return (Origin){ report->protocol, report->via, wall_time(report_obtained(report), boot_epoch),
                     wall_time(report_expiry(report), boot_epoch) };
}

static View view_of_choice(const Choice *choice, Part end, const Config *config,
                           int64_t boot_epoch) {
    View view = { .rendition = choice_rendition(choice, config), .wireless = choice->wireless };
    for (Part part = 0; part < end; part++)
        if (choice->parts[part]) {
            view.parts[part] = &choice->parts[part]->location;
            view.origins[part] = origin_of(&choice->parts[part]->report, boot_epoch);
        }
    return view;
}

View document_view(const Store *store, int64_t boot_epoch) {
    return view_of_choice(&store->shown, PART_COUNT, store->config, boot_epoch);
}

const char *document_state(const Store *store) {
    return choice_has_place(&store->shown) ? "current" : "none";
}

static void put_interface(json_object *object, const char *name) {
    tree_put_text(object, "interface", *name ? name : NULL);
}

static void put_expiry(json_object *document, const View *view) {
    time_t earliest = 0;
    for (Part part = 0; part < PART_COUNT; part++) {
        time_t expires = view->origins[part].expires;
        if (expires != 0 && (earliest == 0 || expires < earliest))
            earliest = expires;
    }
    if (earliest != 0)
        tree_put_time(document, "expires", earliest);
}

static void put_last_known(json_object *document, const Store *store, int64_t boot_epoch) {
    const LastKnown *last = &store->last_known;
    View view = view_of_choice(&last->choice, PLACE_PARTS, store->config, boot_epoch);
    json_object *object = tree_put_object(document, "last_known");
    tree_put_text(object, "reason", standing_names[last->reason]);
    tree_put_text(object, "cause", cause_names[last->cause]);
    tree_put_time(object, "since", wall_time(last->since, boot_epoch));
    put_interface(object, last->choice.interface);
    json_put_parts(object, &view);
}

static void add_source_warnings(json_object *warnings, const Store *store) {
    for (size_t i = 0; i < store->n_sources; i++) {
        const Source *source = &store->sources[i];
        if (source->answer->location.n_refusals > 0 && source_counts(source)) {
            AUTO_FREE char *name = source_name(source);
            json_add_refusals(warnings, &source->answer->location, name);
        }
    }

    const Source *pair[2];
    if (choice_find_disagreement(store->sources, store->n_sources, store->config, pair)) {
        AUTO_FREE char *first = source_name(pair[0]), *second = source_name(pair[1]);
        AUTO_FREE char *message =
            text_format("Two sources name different buildings: %s and %s. Compare them with "
                        "'geolocctl sources' and correct the wrong one.",
                        first, second);
        json_add_warning(warnings, WARNING_SOURCES_DISAGREE, message);
    }
}

json_object *document_of_location(const Store *store, int64_t boot_epoch) {
    View view = document_view(store, boot_epoch);
    json_object *document = tree_new();
    tree_put_count(document, "version", DOCUMENT_VERSION);
    tree_put_count(document, "serial", store->serial);
    tree_put_text(document, "state", document_state(store));
    put_interface(document, store->shown.interface);
    tree_put_time(document, "updated", wall_time(store->updated, boot_epoch));
    put_expiry(document, &view);
    json_put_parts(document, &view);
    if (choice_has_place(&store->last_known.choice))
        put_last_known(document, store, boot_epoch);

    json_object *warnings = tree_put_array(document, "warnings");
    json_add_warnings(warnings, &view);
    if (!store->stopped)
        add_source_warnings(warnings, store);
    return document;
}

static void put_verdict(json_object *object, const char *verdict, const char *why) {
    tree_put_text(object, "verdict", verdict);
    tree_put_text(object, "why", why);
}

/* For a source that counts and has a part. */
static void put_contest(json_object *object, const Store *store, const Source *source,
                        Part first_part) {
    AUTO_FREE char *supplied = NULL;
    for (Part part = 0; part < PART_COUNT; part++)
        if (store->shown.parts[part] == source->answer) {
            AUTO_FREE char *earlier = supplied;
            supplied = text_format(
                "%s %s", earlier ? earlier : "it is the best source for:", part_names[part]);
        }
    if (supplied) {
        put_verdict(object, "used", supplied);
        return;
    }

    const Source *winner =
        choice_best(store->sources, store->n_sources, store->config, PART_COUNT, NULL);
    Part contested = choice_may_join(winner, source) ? first_part : PART_COUNT;
    winner = choice_best(store->sources, store->n_sources, store->config, contested, winner);
    const char *rule;
    choice_compare(winner, source, contested, store->config, &rule);
    AUTO_FREE char *name = source_name(winner),
                   *why = text_format("%s is better, as %s", name, rule);
    put_verdict(object, "outranked", why);
}

static void put_judgement(json_object *object, const Store *store, const Source *source) {
    static const char *const endings[STANDING_COUNT] = {
        [STANDING_LINK_DOWN] = "the link has been down since this was heard",
        [STANDING_EXPIRED] = "it has expired",
        [STANDING_RELEASED] = "it was released",
        [STANDING_CACHED] = "the client replayed a stored lease, which may be from elsewhere",
    };
    static const char *const moves[CAUSE_COUNT] = {
        [CAUSE_SUSPENDED] = "the machine has slept since this was heard",
        [CAUSE_ROAMED] = "Wi-Fi has changed its access point since this was heard",
        [CAUSE_NETWORK_CHANGED] = "the subnet or the switch has changed since this was heard",
    };
    static const char *const why_ignored[] = {
        [LEADS_OUTSIDE] = "Interfaces= does not name it",
        [LEADS_TO_TUNNEL] = "it is a tunnel that Interfaces= does not name",
        [LEADS_TO_GUESTS] = "it leads to this machine's own containers or virtual machines, and "
                            "Interfaces= does not name it",
    };
    const Location *location = &source->answer->location;
    Part part = 0;
    while (part < PART_COUNT && !location_has(location, part))
        part++;

    if (source->at->rank < 0)
        put_verdict(object, "ignored", why_ignored[source->at->link.leads]);
    else if (source->standing == STANDING_LINK_DOWN && moves[source->cause])
        put_verdict(object, standing_names[source->standing], moves[source->cause]);
    else if (source->standing != STANDING_CURRENT)
        put_verdict(object, standing_names[source->standing], endings[source->standing]);
    else if (location_is_empty(location))
        put_verdict(object, "empty", "the answer had no location option");
    else if (part == PART_COUNT)
        put_verdict(object, "refused", "every option in the answer was refused");
    else
        put_contest(object, store, source, part);
}

json_object *document_of_sources(const Store *store, int64_t boot_epoch) {
    json_object *document = tree_new();
    tree_put_count(document, "version", DOCUMENT_VERSION);
    json_object *sources = tree_put_array(document, "sources");

    for (size_t s = 0; s < store->n_sources; s++) {
        const Source *source = &store->sources[s];
        const Report *report = &source->answer->report;
        Origin origin = origin_of(report, boot_epoch);
        json_object *object = tree_put_object(sources, NULL);
        put_interface(object, source->at->link.name);
        json_put_origin(object, &origin);
        put_judgement(object, store, source);
        tree_put_flag(object, "has_place", location_has_place(&source->answer->location));
        tree_put_flag(object, "finds_building",
                      location_finds_building(&source->answer->location, PART_COUNT));
        tree_put(object, "reading", json_of_location(&source->answer->location));

        json_object *options = tree_put_array(object, "options");
        for (size_t i = 0; i < report->n_options; i++) {
            AUTO_FREE char *hex = hex_format(report->options[i].bytes, 0);
            json_object *option = tree_put_object(options, NULL);
            tree_put_text(option, "option", report->options[i].option->label);
            tree_put_text(option, "hex", hex);
        }
    }
    return document;
}

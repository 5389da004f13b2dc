#include "store/choice.h"

#include <string.h>

#include "base/text.h"

static int manual_rank(const Source *source, const Config *config) {
    if (!source_is_manual(source))
        return 0;
    return config->manual_overrides ? -1 : 1;
}

int choice_compare(const Source *a, const Source *b, Part part, const Config *config,
                   const char **rule) {
    const Location *ours = &a->answer->location, *theirs = &b->answer->location;
    const Report *our_report = &a->answer->report, *their_report = &b->answer->report;
    const struct {
        int order;
        const char *words;
    } rules[] = {
        { location_has_place(theirs) - location_has_place(ours), "a place comes before none" },
        { manual_rank(a, config) - manual_rank(b, config),
          config->manual_overrides ? "the manual location overrides the network's"
                                   : "the manual location is only a fallback" },
        { location_finds_building(theirs, part) - location_finds_building(ours, part),
          "a place that finds a building comes first" },
        { a->at->link.wireless - b->at->link.wireless, "wired comes before wireless" },
        { (int)location_what(theirs, part) - (int)location_what(ours, part),
          "the client's place comes before a network element's, and that before a server's" },
        { (int)our_report->protocol - (int)their_report->protocol,
          "LLDP-MED comes before DHCPv4, and that before DHCPv6" },
        { a->at->rank - b->at->rank, "the order in Interfaces= decides" },
        { strcmp(a->at->link.name, b->at->link.name), "the interface's name decides" },
        { (our_report->heard < their_report->heard) - (our_report->heard > their_report->heard),
          "the newer answer comes first" },
        { (int)our_report->via - (int)their_report->via, "the client's name decides" },
    };

    size_t i = 0;
    while (rules[i].order == 0 && i + 1 < COUNT(rules))
        i++;
    if (rule)
        *rule = rules[i].words;
    return rules[i].order;
}

bool choice_may_join(const Source *best, const Source *other) {
    return other == best ||
           (other->at == best->at &&
            !location_contradicts(&best->answer->location, &other->answer->location));
}

const Source *choice_best(const Source *sources, size_t count, const Config *config, Part part,
                          const Source *beside) {
    const Source *best = NULL;
    for (size_t i = 0; i < count; i++) {
        const Source *source = &sources[i];
        if (!source_counts(source) || (beside && !choice_may_join(beside, source)))
            continue;
        bool has = false;
        for (Part p = 0; p < PART_COUNT; p++)
            has |= (part == p || part == PART_COUNT) && location_has(&source->answer->location, p);
        if (has && (!best || choice_compare(source, best, part, config, NULL) < 0))
            best = source;
    }
    return best;
}

void choice_make(Choice *choice, const Source *sources, size_t count, const Config *config) {
    const Source *best = choice_best(sources, count, config, PART_COUNT, NULL);
    choice_clear(choice);
    if (!best)
        return;
    text_copy(choice->interface, sizeof choice->interface, best->at->link.name);
    choice->wireless = best->at->link.wireless;
    for (Part part = 0; part < PART_COUNT; part++) {
        const Source *supplier = choice_best(sources, count, config, part, best);
        answer_assign(&choice->parts[part], supplier ? supplier->answer : NULL);
    }
}

/* A fallback is meant for elsewhere, so it is expected to differ. */
static bool names_building(const Source *source, const Config *config) {
    return source_counts(source) && manual_rank(source, config) <= 0 &&
           location_finds_building(&source->answer->location, PART_COUNT);
}

bool choice_find_disagreement(const Source *sources, size_t count, const Config *config,
                              const Source *pair[2]) {
    for (size_t i = 0; i < count; i++) {
        if (!names_building(&sources[i], config))
            continue;
        for (size_t j = i + 1; j < count; j++)
            if (names_building(&sources[j], config) &&
                location_contradicts(&sources[i].answer->location, &sources[j].answer->location)) {
                pair[0] = &sources[i];
                pair[1] = &sources[j];
                return true;
            }
    }
    return false;
}

void choice_clear(Choice *choice) {
    for (Part part = 0; part < PART_COUNT; part++)
        answer_release(&choice->parts[part]);
    *choice = (Choice){ 0 };
}

bool choice_has_place(const Choice *choice) {
    return choice->parts[PART_CIVIC] || choice->parts[PART_COORDINATES] || choice->parts[PART_ELIN];
}

bool choice_same_place(const Choice *a, const Choice *b) {
    for (Part part = 0; part < PLACE_PARTS; part++) {
        const Answer *ours = a->parts[part], *theirs = b->parts[part];
        if (ours != theirs &&
            !(ours && theirs && location_part_equal(&ours->location, &theirs->location, part)))
            return false;
    }
    return true;
}

size_t choice_rendition(const Choice *choice, const Config *config) {
    const Answer *answer = choice->parts[PART_CIVIC];
    int found = answer ? civic_find_rendition(answer->location.civic, config->languages,
                                              config->n_languages)
                       : -1;
    return found < 0 ? 0 : (size_t)found;
}

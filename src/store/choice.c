#include "store/choice.h"

#include "base/text.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): `source` is a name that it declares */
#define EACH_SOURCE(source, field)                                                                 \
    for (const Source *source = (field).sources;                                                   \
         source && source < (field).sources + (field).count; source++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* For PART_COUNT, true if it has any. */
static bool has_part(const Source *source, Part part) {
    for (Part each = 0; each < PART_COUNT; each++)
        if ((part == each || part == PART_COUNT) && location_has(location_of(source), each))
            return true;
    return false;
}

static bool contradict(const Source *a, const Source *b) {
    return a != b && location_difference(location_of(a), location_of(b)) == DIFFERENCE_BUILDING;
}

static bool competes(const Source *source, Part part) {
    return source_counts(source) && !source_is_manual(source) && has_part(source, part);
}

/* The twin that is believed before `source`, or NULL. Twins settle that between themselves before
 * either meets another source. */
static const Source *better_twin(Field field, const Source *source, Part part, Rule *rule) {
    *rule = RULE_HAS_PLACE;
    EACH_SOURCE (twin, field)
        if (ranking_are_twins(twin, source) && competes(twin, part) &&
            location_has_place(location_of(twin)) &&
            (!location_has_place(location_of(source)) ||
             ranking_prefers_twin(twin, source, part, rule)))
            return twin;
    return NULL;
}

/* The best of the network's sources that has `part`. With `beside`, it must be on that source's
 * interface, and must not name another building. */
static const Source *best_for(Field field, Part part, const Source *beside) {
    const Source *best = NULL;
    Rule rule;
    EACH_SOURCE (source, field) {
        if (!competes(source, part) ||
            (beside && (source->at != beside->at || contradict(source, beside))))
            continue;
        const Source *twin = better_twin(field, source, part, &rule);
        if (twin && !(beside && contradict(twin, beside)))
            continue;
        if (!best || ranking_prefers(source, best, part, &rule))
            best = source;
    }
    return best;
}

static const Source *manual_of(Field field) {
    EACH_SOURCE (source, field)
        if (source_is_manual(source))
            return source;
    return NULL;
}

/* The manual location, if it is shown. */
static const Source *standing_manual(Field field) {
    const Source *manual = manual_of(field);
    EACH_SOURCE (source, field)
        if (manual && !field.config->manual_overrides && competes(source, PART_COUNT) &&
            (location_fullness(location_of(source), PART_COUNT) == FULLNESS_FULL ||
             contradict(source, manual)))
            return NULL;
    return manual;
}

void choice_make(Choice *choice, Field field) {
    const Source *manual = standing_manual(field);
    const Source *best =
        manual && field.config->manual_overrides ? NULL : best_for(field, PART_COUNT, NULL);
    choice_clear(choice);
    if (best && !manual) {
        text_copy(choice->interface, sizeof choice->interface, best->at->link.name);
        choice->wireless = best->at->link.wireless;
    }
    for (Part part = 0; part < PART_COUNT; part++) {
        /* The network's ELIN and domains may stand beside a manual fallback. */
        const Source *supplier =
            best && !(manual && part < PART_ELIN) ? best_for(field, part, best) : NULL;
        supplier = supplier ? supplier : manual;
        if (supplier && has_part(supplier, part))
            answer_assign(&choice->parts[part], supplier->answer);
    }
}

const Source *choice_explain(Field field, const Source *loser, Rule *rule) {
    const Source *manual = standing_manual(field), *best = best_for(field, PART_COUNT, NULL);
    Part part = 0;
    while (!has_part(loser, part))
        part++;
    if (source_is_manual(loser)) {
        *rule = RULE_FALLBACK_YIELDS;
        return best;
    }
    if (manual && (field.config->manual_overrides || part < PART_ELIN)) {
        *rule = field.config->manual_overrides ? RULE_OVERRIDE : RULE_FALLBACK_STANDS;
        return manual;
    }

    if (loser->at != best->at || contradict(loser, best))
        part = PART_COUNT;
    const Source *winner = part == PART_COUNT ? best : best_for(field, part, best);
    const Source *twin = better_twin(field, loser, part, rule);
    if (twin && (twin == winner || ranking_prefers(loser, winner, part, &(Rule){ 0 })))
        return twin;
    ranking_prefers(winner, loser, part, rule);
    return winner;
}

/* A fallback is meant for elsewhere, so it is expected to differ. */
static bool names_building(const Source *source, const Config *config) {
    return source_counts(source) && (!source_is_manual(source) || config->manual_overrides) &&
           location_fullness(location_of(source), PART_COUNT) > FULLNESS_VAGUE;
}

bool choice_find_disagreement(Field field, Difference difference, const Source *pair[2]) {
    for (size_t i = 0; i < field.count; i++)
        for (size_t j = i + 1; j < field.count; j++) {
            pair[0] = &field.sources[i];
            pair[1] = &field.sources[j];
            if (names_building(pair[0], field.config) && names_building(pair[1], field.config) &&
                location_difference(location_of(pair[0]), location_of(pair[1])) == difference)
                return true;
        }
    return false;
}

bool choice_finds_building(const Choice *choice) {
    for (Part part = 0; part < PART_ELIN; part++)
        if (choice->parts[part] &&
            location_fullness(&choice->parts[part]->location, part) > FULLNESS_VAGUE)
            return true;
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

#include "config/place-keys.h"

#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "config/measure.h"
#include "location/country.h"

#define TWICE "given twice, with different values"

typedef enum Key {
    KEY_COUNTRY,
    KEY_WHAT,
    KEY_LANGUAGE,
    KEY_LATITUDE,
    KEY_LONGITUDE,
    KEY_ALTITUDE,
    KEY_RADIUS,
    KEY_DATUM,
    KEY_COUNT
} Key;

static const char *const key_names[KEY_COUNT] = {
    "Country", "What", "Language", "Latitude", "Longitude", "Altitude", "Radius", "Datum",
};

/* Beside each element's own alias. */
static const struct {
    const char *name;
    Element element;
} synonyms[] = {
    { "Apartment", ELEMENT_UNIT },
    { "Suite", ELEMENT_UNIT },
    { "Zip", ELEMENT_PC },
};

/* Words that people try, which no spelling is close to. */
static const char *const hints[][2] = {
    { "ZipCode", "Postcode" },
    { "PostalCode", "Postcode" },
    { "Town", "City" },
    { "Road", "Street" },
    { "HouseNumber", "Number" },
    { "Province", "State" },
    { "Landmark", "LMK" },
    { "Name", "NAM" },
    { "Lng", "Longitude" },
    { "Accuracy", "Radius" },
    { "Position", "Coordinates" },
};

static bool set_language(Language *language, const char *value, Problem *problem) {
    if (!language_parse_typed(language, value, problem))
        return false;
    /* So that two names for one rendition compare equal. */
    if (text_equal(language->script, SCRIPT_DEFAULT))
        language->script[0] = '\0';
    return true;
}

static bool set_key(Place *place, Key key, const char *value, Problem *problem) {
    int choice;
    switch (key) {
    case KEY_COUNTRY:
        return country_parse(value, place->country, problem);
    case KEY_LANGUAGE:
        return set_language(&place->language, value, problem);
    case KEY_LATITUDE:
        return measure_latitude(value, &place->latitude, problem);
    case KEY_LONGITUDE:
        return measure_longitude(value, &place->longitude, problem);
    case KEY_ALTITUDE:
        return measure_altitude(value, &place->altitude, problem);
    case KEY_RADIUS:
        return measure_radius(value, &place->radius, problem);
    case KEY_WHAT:
        choice = spelling_choose(value, what_names, WHAT_COUNT, problem);
        place->what = choice < 0 ? place->what : (What)choice;
        return choice >= 0;
    default:
        choice = spelling_choose(value, datum_names, DATUM_END, problem);
        place->datum = choice < 0 ? place->datum : (Datum)choice;
        return choice >= 0;
    }
}

static bool same_number(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* `was` is the place before the keys of `changed` were set. */
static bool settle(PlaceKeys *keys, const Place *was, unsigned changed, Problem *problem) {
    const Place *is = &keys->place;
    const bool same[KEY_COUNT] = {
        [KEY_COUNTRY] = text_equal(was->country, is->country),
        [KEY_WHAT] = was->what == is->what,
        [KEY_LANGUAGE] = language_equal(&was->language, &is->language),
        [KEY_LATITUDE] = same_number(was->latitude, is->latitude),
        [KEY_LONGITUDE] = same_number(was->longitude, is->longitude),
        [KEY_ALTITUDE] = same_number(was->altitude, is->altitude),
        [KEY_RADIUS] = same_number(was->radius, is->radius),
        [KEY_DATUM] = was->datum == is->datum,
    };
    for (Key key = 0; key < KEY_COUNT; key++)
        if (keys->settled & 1U << key && !same[key])
            return fail(problem, TWICE);
    keys->given |= changed;
    keys->settled |= changed;
    return true;
}

static bool set_key_once(PlaceKeys *keys, Key key, const char *value, Problem *problem) {
    const Place was = keys->place;
    return set_key(&keys->place, key, value, problem) && settle(keys, &was, 1U << key, problem);
}

static bool set_coordinates(PlaceKeys *keys, const Setting *setting, Problem *problem) {
    const Place was = keys->place;
    Place *place = &keys->place;
    Point point;
    /* What looks like a comment may be the rest: "48,1 ; 11,5". */
    AUTO_FREE char *whole =
        text_format("%s%s", setting->value, setting->comment ? setting->comment : "");
    if (!measure_point(whole, &point, problem) && !measure_point(setting->value, &point, problem))
        return false;
    unsigned changed = 1U << KEY_LATITUDE | 1U << KEY_LONGITUDE |
                       (unsigned)!isnan(point.altitude) << KEY_ALTITUDE |
                       (unsigned)!isnan(point.radius) << KEY_RADIUS;
    place->latitude = point.latitude;
    place->longitude = point.longitude;
    place->altitude = isnan(point.altitude) ? place->altitude : point.altitude;
    place->radius = isnan(point.radius) ? place->radius : point.radius;
    return settle(keys, &was, changed, problem);
}

/* An element without a language replaces its translations too, which would name the old value. */
static void drop_defaults(PlaceKeys *keys, const PlaceText *text) {
    Place *place = &keys->place;
    for (size_t i = keys->n_defaults; i-- > 0;) {
        PlaceText *old = &place->texts[i];
        if (old->element != text->element ||
            (text->language.tag[0] &&
             !language_equal(place_language_of(place, old), &text->language)))
            continue;
        free(old->value);
        memmove(old, old + 1, (--place->n_texts - i) * sizeof *old);
        keys->n_defaults--;
    }
}

static bool add_text(Place *place, PlaceText text, const char *value, Problem *problem) {
    Bytes bytes = bytes_of_text(value);
    if (!text_is_printable(bytes))
        return fail(problem, text_is_utf8(bytes) ? "the value has a control character"
                                                 : "the value is not UTF-8");
    if (bytes.size > PLACE_VALUE_MAX)
        return fail(problem, "the value has %zu bytes, and an address element holds %d", bytes.size,
                    PLACE_VALUE_MAX);

    for (size_t i = 0; i < place->n_texts; i++)
        if (place->texts[i].element == text.element &&
            language_equal(&place->texts[i].language, &text.language))
            return text_equal(place->texts[i].value, value) || fail(problem, TWICE);
    text.value = must(strdup(value));
    place->texts = grow(place->texts, place->n_texts, sizeof text);
    place->texts[place->n_texts++] = text;
    return true;
}

/* LOC is prose, in which a semicolon is no comment. Elsewhere it is one, but we say so. */
static bool set_text(PlaceKeys *keys, PlaceText text, const Setting *setting, Problem *problem) {
    const char *comment = setting->comment;
    if (comment && *comment == '#')
        return fail(
            problem,
            "the '#' may start a comment or belong to the address; put the value in quotes");
    drop_defaults(keys, &text);
    if (*setting->value == '\0')
        return true;
    if (comment && text.element == ELEMENT_LOC) {
        AUTO_FREE char *whole = text_format("%s %s", setting->value, comment);
        return add_text(&keys->place, text, whole, problem);
    }
    if (comment && !keys->notice)
        keys->notice =
            text_format("%.40s: what follows ' ;' is read as a comment; put the value in "
                        "quotes, and only what belongs to the address inside them",
                        setting->key);
    return add_text(&keys->place, text, setting->value, problem);
}

static bool find_element(Spelling *spelling, Element *element) {
    for (*element = 0; *element < ELEMENT_COUNT; ++*element)
        if (spelling_matches(spelling, elements[*element].alias) ||
            spelling_matches(spelling, elements[*element].name))
            return true;
    for (size_t i = 0; i < COUNT(synonyms); i++)
        if (spelling_matches(spelling, synonyms[i].name)) {
            *element = synonyms[i].element;
            return true;
        }
    return false;
}

static bool refuse_key(Spelling *spelling, Problem *problem) {
    if (strcasecmp(spelling->word, "Address") == 0)
        return fail(
            problem,
            "unknown key '%s'; give its parts, as in Street=\"Alder St\" Number=12 City=Salem",
            spelling->word);
    for (size_t i = 0; i < COUNT(hints); i++)
        if (strcasecmp(spelling->word, hints[i][0]) == 0)
            spelling->nearest = hints[i][1];
    return spelling_fail(spelling, "key", problem);
}

bool place_keys_set(PlaceKeys *keys, const Setting *setting, Problem *problem) {
    AUTO_FREE char *name = must(strdup(setting->key));
    PlaceText text = { 0 };
    char *tag = strchr(name, '['), *end = tag ? strchr(tag, ']') : NULL;
    if (end && end[1] == '\0') {
        *tag = *end = '\0';
        if (!set_language(&text.language, keyfile_trim(tag + 1), problem))
            return false;
    }

    Spelling spelling = { .word = keyfile_trim(name) };
    Key key = 0;
    while (key < KEY_COUNT && !spelling_matches(&spelling, key_names[key]))
        key++;
    if (key == KEY_COUNT && !spelling_matches(&spelling, "Coordinates"))
        return find_element(&spelling, &text.element) ? set_text(keys, text, setting, problem)
                                                      : refuse_key(&spelling, problem);
    if (text.language.tag[0])
        return fail(problem, "%.40s is the same in every language", spelling.word);
    if (*setting->value == '\0')
        return true;
    return key == KEY_COUNT ? set_coordinates(keys, setting, problem)
                            : set_key_once(keys, key, setting->value, problem);
}

void place_keys_begin_overrides(PlaceKeys *keys) {
    keys->settled = 0;
    keys->n_defaults = keys->place.n_texts;
}

void place_keys_clear(PlaceKeys *keys) {
    place_clear(&keys->place);
    free(keys->notice);
    *keys = (PlaceKeys){ .place = PLACE_EMPTY };
}

bool place_keys_finish(const PlaceKeys *keys, Problem *problem) {
    const Place *place = &keys->place;
    if (place->n_texts > 0 && !place->country[0])
        return fail(problem, "an address needs Country=");
    if (isnan(place->latitude) != isnan(place->longitude))
        return fail(problem, isnan(place->latitude) ? "Longitude= needs Latitude="
                                                    : "Latitude= needs Longitude=");
    for (Key key = KEY_ALTITUDE; key <= KEY_DATUM; key++)
        if (keys->given & 1U << key && isnan(place->latitude))
            return fail(problem, "%s= needs Latitude= and Longitude=", key_names[key]);

    /* With Language=de, City= and City[de]= are one key. */
    for (size_t i = 0; i < place->n_texts; i++)
        for (size_t j = 0; j < i; j++) {
            const PlaceText *a = &place->texts[i], *b = &place->texts[j];
            if (a->element == b->element &&
                language_equal(place_language_of(place, a), place_language_of(place, b)) &&
                !text_equal(a->value, b->value))
                return fail(problem, "%s in language %s is " TWICE, elements[a->element].name,
                            place->language.tag);
        }
    return true;
}

#include "config/place-keys.h"

#include <ctype.h>
#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "config/measure.h"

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

/* Words that people try, which no spelling is close to. */
static const char *const hints[][2] = {
    { "Zip", "Postcode" },   { "ZipCode", "Postcode" }, { "PostalCode", "Postcode" },
    { "Town", "City" },      { "Road", "Street" },      { "HouseNumber", "Number" },
    { "Province", "State" }, { "Landmark", "LMK" },     { "Name", "NAM" },
    { "Suite", "Unit" },     { "Lng", "Longitude" },    { "Accuracy", "Radius" },
};

static bool set_country(Place *place, const char *value, Problem *problem) {
    if (strlen(value) != 2 || strspn(value, TEXT_LETTERS) != 2)
        return fail(problem, "'%.40s' is not a two-letter ISO 3166 code like US or DE", value);
    if (strcasecmp(value, "UK") == 0)
        return fail(problem, "the ISO 3166 code of the United Kingdom is GB");
    for (size_t i = 0; i < 2; i++)
        place->country[i] = (char)toupper((unsigned char)value[i]);
    return true;
}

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
        return set_country(place, value, problem);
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

static bool set_key_once(PlaceKeys *keys, Key key, const char *value, Problem *problem) {
    const Place was = keys->place, *is = &keys->place;
    bool repeated = keys->given & 1U << key;
    keys->given |= 1U << key;
    if (!set_key(&keys->place, key, value, problem))
        return false;
    bool same = text_equal(was.country, is->country) && was.what == is->what &&
                was.datum == is->datum && language_equal(&was.language, &is->language) &&
                same_number(was.latitude, is->latitude) &&
                same_number(was.longitude, is->longitude) &&
                same_number(was.altitude, is->altitude) && same_number(was.radius, is->radius);
    return !repeated || same || fail(problem, TWICE);
}

static bool add_text(Place *place, PlaceText text, const Setting *setting, Problem *problem) {
    Bytes value = bytes_of_text(setting->value);
    if (setting->cut_at_hash)
        return fail(
            problem,
            "the '#' may start a comment or belong to the address; put the value in quotes");
    if (!text_is_printable(value))
        return fail(problem, text_is_utf8(value) ? "the value has a control character"
                                                 : "the value is not UTF-8");
    if (value.size > PLACE_VALUE_MAX)
        return fail(problem, "the value has %zu bytes, and an address element holds %d", value.size,
                    PLACE_VALUE_MAX);

    for (size_t i = 0; i < place->n_texts; i++)
        if (place->texts[i].element == text.element &&
            language_equal(&place->texts[i].language, &text.language))
            return text_equal(place->texts[i].value, setting->value) || fail(problem, TWICE);
    text.value = must(strdup(setting->value));
    place->texts = grow(place->texts, place->n_texts, sizeof text);
    place->texts[place->n_texts++] = text;
    return true;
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
    bool unset = *setting->value == '\0';
    for (Key key = 0; key < KEY_COUNT; key++)
        if (spelling_matches(&spelling, key_names[key])) {
            if (text.language.tag[0])
                return fail(problem, "%s is the same in every language", key_names[key]);
            return unset || set_key_once(keys, key, setting->value, problem);
        }
    for (; text.element < ELEMENT_COUNT; text.element++)
        if (spelling_matches(&spelling, elements[text.element].alias) ||
            spelling_matches(&spelling, elements[text.element].name))
            return (unset && !setting->cut_at_hash) ||
                   add_text(&keys->place, text, setting, problem);

    for (size_t i = 0; i < COUNT(hints); i++)
        if (strcasecmp(spelling.word, hints[i][0]) == 0)
            spelling.nearest = hints[i][1];
    return spelling_fail(&spelling, "key", problem);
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

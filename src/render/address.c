#include "render/address.h"

#include <string.h>

#include "base/text.h"

/* A layout names elements in order. A comma ends a group, and a word in lower case labels the
 * element after it. */
#define SITE "NAM , LMK , building BLD , "
#define ROAD "PRM PRD RD STS POD POM "
#define BRANCH ", RDSEC , RDBR , RDSUBBR , "
#define INSIDE "unit UNIT , floor FLR , room ROOM , seat SEAT , LOC , "
#define DISTRICT "A6 , A5 , A4 , "
#define NUMBER_FIRST SITE "HNO HNS " ROAD BRANCH INSIDE DISTRICT
#define NUMBER_LAST SITE ROAD "HNO HNS " BRANCH INSIDE DISTRICT

static const struct {
    const char *countries; /* NULL for all the rest */
    const char *layout;
} layouts[] = {
    { "US CA AU PR GU VI AS MP IN PH TH ZA MY SG", NUMBER_FIRST "A3 , A1 PC" },
    { "GB IE NZ GG JE IM HK NG KE PK LK VN SA AE", NUMBER_FIRST "A3 PC , A1" },
    { "FR LU MC MA DZ TN SN RE GP MQ GF", NUMBER_FIRST "PC A3 , A1" },
    { "JP CN KR TW", "PC , A1 A2 A3 A4 A5 A6 " ROAD "RDSEC RDBR RDSUBBR HNO HNS , " SITE INSIDE },
    { NULL, NUMBER_LAST "PC A3 , A1" },
};

static const char *value_named(const Rendition *rendition, const char *name) {
    const char *const *values = rendition->values;
    /* Without a city, the postal community or the county is the best that there is. */
    if (text_equal(name, "A3") && !values[ELEMENT_A3])
        return values[ELEMENT_PCN] ? values[ELEMENT_PCN] : values[ELEMENT_A2];
    for (Element element = 0; element < ELEMENT_COUNT; element++)
        if (values[element] && text_equal(elements[element].name, name))
            return values[element];
    return NULL;
}

char *address_line(const char *country, const Rendition *rendition) {
    size_t index = 0;
    while (layouts[index].countries && !strstr(layouts[index].countries, country))
        index++;

    char *line;
    size_t size;
    FILE *out = must(open_memstream(&line, &size));
    AUTO_FREE char *layout = must(strdup(layouts[index].layout));
    const char *separator = "", *label = NULL, *previous = NULL;

    for (char *rest = layout, *word; (word = strsep(&rest, " "));) {
        if (*word == ',' && *separator)
            separator = ", ";
        if (*word >= 'a' && *word <= 'z')
            label = word;
        if (*word < 'A' || *word > 'Z')
            continue;
        const char *value = value_named(rendition, word);
        if (value && value != previous) {
            /* "Room 4" needs no second "room". */
            bool labelled = label && !strcasestr(value, label);
            fprintf(out, "%s%s%s%s", separator, labelled ? label : "", labelled ? " " : "", value);
            separator = " ";
            previous = value;
        }
        label = NULL;
    }
    fprintf(out, "%s%s", *separator ? ", " : "", country);
    fclose(out);
    return must(line);
}

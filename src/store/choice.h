/* Which sources are shown. No I/O. */
#pragma once

#include "config/config.h"
#include "store/source.h"

/* Starts zeroed, and holds references to its answers. */
typedef struct Choice {
    Answer *parts[PART_COUNT];
    char interface[IF_NAMESIZE]; /* empty for the manual location */
    bool wireless;
} Choice;

/* Negative if `a` is the better for `part`, or as a whole for PART_COUNT. `rule`, if not NULL, is
 * set to words for what decided. */
int choice_compare(const Source *a, const Source *b, Part part, const Config *config,
                   const char **rule);
/* True if `other` may supply parts beside the best source: it is on the same interface, and does
 * not name another place. */
bool choice_may_join(const Source *best, const Source *other);
/* The best source that counts and has `part`, or any part for PART_COUNT. With `beside`, only
 * sources that may join it are considered. */
const Source *choice_best(const Source *sources, size_t count, const Config *config, Part part,
                          const Source *beside);
void choice_make(Choice *choice, const Source *sources, size_t count, const Config *config);
/* Finds two sources that count and name different buildings. */
bool choice_find_disagreement(const Source *sources, size_t count, const Config *config,
                              const Source *pair[2]);

void choice_clear(Choice *choice);
bool choice_has_place(const Choice *choice);
bool choice_same_place(const Choice *a, const Choice *b);
/* The civic rendition that Language= asks for, else the first. */
size_t choice_rendition(const Choice *choice, const Config *config);

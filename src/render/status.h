/* The published document as text, for a person in a hurry. */
#pragma once

#include "render/tree.h"

typedef struct Screen {
    FILE *out;
    bool colour;
    time_t now;
} Screen;

typedef enum Emphasis { PLAIN, STRONG, CAUTION } Emphasis;

/* One labelled line. No character of it can steer the terminal. */
PRINTF(4)
void status_line(const Screen *screen, Emphasis emphasis, const char *label, const char *format,
                 ...);
/* The parts and warnings of any tree that json_put_parts() filled. */
void status_print_parts(const Screen *screen, json_object *parts);
void status_print_warnings(const Screen *screen, json_object *parts);
bool status_is_current(json_object *document);
/* A whole document: the place and who said so, or why there is none. */
void status_print(const Screen *screen, json_object *document);
/* The result of DescribeSources. */
void status_print_sources(const Screen *screen, json_object *description);

/* Why input was refused, in words for the person who can mend it. */
#pragma once

#include "base/base.h"

typedef struct Problem {
    size_t offset; /* the byte where binary input went wrong */
    char text[320];
} Problem;

/* Both return false, so that a parser can record a cause and give up in one statement. */
PRINTF(2) bool fail(Problem *problem, const char *format, ...);
PRINTF(3) bool fail_at(Problem *problem, size_t offset, const char *format, ...);

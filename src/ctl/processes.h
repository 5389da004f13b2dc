/* Finds running programs, for `doctor`. */
#pragma once

#include "base/base.h"

/* The command line, its words parted by spaces, of a process of that name in our network namespace;
 * or NULL. The caller frees it. */
char *process_find(const char *name);
bool process_runs(const char *name);

/* The place that a command is given, by --file and by KEY=VALUE words. */
#pragma once

#include "config/place-keys.h"
#include "ctl/command.h"

/* False unless every word is KEY=VALUE. */
bool place_input_check(const Call *call, Problem *problem);
/* A word overrides the same key in the file. The caller goes on with place_keys_finish(). */
bool place_input_read(const Call *call, PlaceKeys *keys, Problem *problem);

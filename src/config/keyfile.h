/* Reads KEY=VALUE text as people and their editors save it. */
#pragma once

#include "base/bytes.h"
#include "base/problem.h"

#define KEYFILE_SIZE_MAX ((size_t)64 * 1024)

typedef struct Setting {
    const char *section; /* empty before the first one */
    const char *key;
    const char *value; /* without quotes and comment */
    /* The value was cut at " #", which in free text may not have meant a comment. */
    bool cut_at_hash;
} Setting;

typedef bool SettingHandler(void *userdata, const Setting *setting, Problem *problem);

/* Stops at the first mistake, which is then worded as "NAME:LINE: KEY: cause". */
bool keyfile_parse(const char *name, Bytes contents, SettingHandler *handler, void *userdata,
                   Problem *problem);
/* Cuts white space, no-break spaces included, from both ends in place. */
char *keyfile_trim(char *text);

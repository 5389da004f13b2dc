/* geolocctl's commands. Each returns an exit status. */
#pragma once

#include "render/status.h"
#include "system/log.h"
#include "system/names.h"

typedef enum Flag {
    FLAG_JSON,
    FLAG_DECIMAL,
    FLAG_UNDO,
    FLAG_DRY_RUN,
    FLAG_COUNT,
} Flag;

typedef struct Call {
    const char *flags[FLAG_COUNT]; /* a flag's value, "" if it takes none, NULL if not given */
    char **words;
    size_t n_words;
    Screen screen;
} Call;

int command_status(Call *call);
int command_watch(Call *call);
int command_sources(Call *call);
int command_refresh(Call *call);
int command_decode(Call *call);
int command_setup(Call *call);

/* Logs the message and gives `status`. */
#define COMPLAIN(status, ...) (log_at(LOG_ERR, __VA_ARGS__), (status))

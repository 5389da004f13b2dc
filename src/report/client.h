/* What each DHCP client's events mean, and how its hook's environment becomes a report. */
#pragma once

#include <time.h>

#include "report/report.h"

typedef struct HookCall {
    Via client;
    const char *event;        /* udhcpc's argument; the others name theirs in $reason */
    char *const *environment; /* NAME=value, ended by NULL */
    time_t now;               /* the wall clock, which dhclient counts in */
} HookCall;

/* Room for the bytes of every option that a client requests. */
typedef struct OptionStorage {
    uint8_t bytes[5 * (OPTION_SIZE_MAX + 1)];
} OptionStorage;

/* Room for the report's next option, and one byte too many. Options lie back to back, since every
 * page that the hook touches costs it a fault. */
Writer option_storage_next(OptionStorage *storage, const Report *report);

/* Fills in all but the report's stamp, network and time. False if the event says nothing about
 * the location, which is so for every unknown one. */
bool client_report(const HookCall *call, OptionStorage *storage, Report *report);

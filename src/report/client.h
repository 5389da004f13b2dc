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

/* Fills in all but the report's stamp, network and time. False if the event says nothing about
 * the location, which is so for every unknown one. */
bool client_report(const HookCall *call, OptionStorage *storage, Report *report);

/* The clocks: CLOCK_BOOTTIME decides, and the wall clock is only printed. */
#pragma once

#include <time.h>

#include "base/base.h"
#include "base/time.h"

static inline Time clock_read(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (Time)now.tv_sec * SECOND + (Time)now.tv_nsec / 1000;
}

static inline Time clock_now(void) {
    return clock_read(CLOCK_BOOTTIME);
}

/* The wall clock's reading at boot, in microseconds. Only a step of the wall clock changes it. */
int64_t clock_boot_epoch(void);
/* How long the machine has been suspended or hibernating since it booted. */
Time clock_slept(void);

/* A descriptor that becomes readable when the wall clock is stepped, which a resume does too.
 * Failures are negative errnos. */
int clock_watch_open(void);
/* Makes it wait for the next step. */
int clock_watch_rearm(int fd);

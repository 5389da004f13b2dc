/* The two clocks: CLOCK_BOOTTIME decides, and the wall clock is only printed. */
#pragma once

#include <time.h>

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
static inline int64_t clock_boot_epoch(void) {
    return (int64_t)clock_read(CLOCK_REALTIME) - (int64_t)clock_now();
}

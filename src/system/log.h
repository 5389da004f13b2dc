/* Messages on standard error, with their priority when that is the journal. Each is one line,
 * whatever its arguments hold. */
#pragma once

#include <syslog.h>

#include "base/base.h"

void log_open(bool debug);
bool log_is_debugging(void);
PRINTF(2) void log_at(int priority, const char *format, ...);
/* Logs "MESSAGE: strerror" for a negative errno, and returns that errno. */
PRINTF(2) int log_errno(int error, const char *format, ...);

/* What geolocd and geoloc-probe both need in order to be a service, with or without systemd.
 * Failures are negative errnos, and have been logged. */
#pragma once

#include <sys/types.h>
#include <systemd/sd-event.h>

#include "base/base.h"
#include "base/time.h"

/* Makes `directory` if need be, and locks it against a second instance. When root does so, both
 * go to `user`. Returns the lock's descriptor; `first` says whether no instance ran before. */
int service_claim_directory(const char *directory, const char *user, bool *first);
/* Binds a Unix datagram socket in a claimed directory. Returns its descriptor. */
int service_listen(const char *path, mode_t mode, const char *group);
/* Root becomes `user`, if that user exists. */
int service_drop_privileges(const char *user);

/* The exit status for a mistake in the configuration. systemd is told that starting again is no
 * use. */
int service_misconfigured(void);

/* A loop that feeds the watchdog, ends on SIGTERM and SIGINT, and calls `reload` on SIGHUP. */
int service_open_loop(sd_event **loop, sd_event_signal_handler_t reload, void *userdata);
/* Calls `handler` while `fd` is readable. A lower priority runs first. */
int service_watch_fd(sd_event *loop, int fd, int priority, sd_event_io_handler_t handler,
                     void *userdata);
/* A timer on CLOCK_BOOTTIME, not yet set. The caller unrefs it. */
int service_add_timer(sd_event *loop, sd_event_source **timer, sd_event_time_handler_t handler,
                      void *userdata);
/* NEVER turns it off. */
void service_set_timer(sd_event_source *timer, Time when);

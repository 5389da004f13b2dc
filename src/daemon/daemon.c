#include "daemon/daemon.h"

#include <errno.h>
#include <sys/timerfd.h>
#include <systemd/sd-daemon.h>

#include "daemon/files.h"
#include "daemon/intake.h"
#include "daemon/publisher.h"
#include "report/wake.h"
#include "system/clock.h"
#include "system/log.h"
#include "system/names.h"
#include "system/service.h"

/* What can end a place runs before reports, and all of it before the bus's callers. */
enum { PRIORITY_ENDINGS = -20, PRIORITY_REPORTS = -10 };

#define QUEUED_REPORTS_MAX 1024 /* twice what systemd lets a socket hold */

typedef struct Daemon {
    Config config;
    Store store;
    Inbox inbox;
    LinkWatch links;
    Publisher publisher;
    sd_event *loop;
    sd_event_source *timer;
    int clock_watch;
    Time last_alive; /* the latest that an earlier run is known to have watched the links */
} Daemon;

static void publish(Daemon *daemon) {
    publisher_update(&daemon->publisher);
    service_set_timer(daemon->timer, time_earlier(store_deadline(&daemon->store),
                                                  publisher_deadline(&daemon->publisher)));
}

static int on_report(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Daemon *daemon = userdata;
    int r = intake_report(&daemon->inbox, &daemon->links, &daemon->store);
    if (r < 0)
        return r == -EAGAIN ? 0 : r;
    publish(daemon);
    inbox_discard(&daemon->inbox);
    return 0;
}

static void tell_store_of_link(Daemon *daemon, uint32_t index, Time when) {
    Link link;
    store_link(&daemon->store, index,
               link_table_describe(&daemon->links.table, index, &link) ? &link : NULL, when);
}

static void on_link_changed(void *userdata, uint32_t index) {
    tell_store_of_link(userdata, index, clock_now());
}

static int on_netlink(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Daemon *daemon = userdata;
    int r = link_watch_process(&daemon->links);
    publish(daemon);
    return r < 0 ? log_errno(r, "Cannot read the links") : 0;
}

static int on_timer(sd_event_source *source, uint64_t when, void *userdata) {
    Daemon *daemon = userdata;
    store_expire(&daemon->store, clock_now());
    publish(daemon);
    return 0;
}

/* The timer never fires; a step of the wall clock cancels it. */
static int watch_wall_clock(Daemon *daemon) {
    const struct itimerspec never = { .it_value.tv_sec =
                                          sizeof(time_t) > 4 ? INT64_MAX : INT32_MAX };
    const int flags = TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET;
    if (timerfd_settime(daemon->clock_watch, flags, &never, NULL) < 0 && errno != ECANCELED)
        return log_errno(-errno, "Cannot watch the wall clock");
    publisher_follow_clock(&daemon->publisher);
    return 0;
}

static int on_clock_step(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Daemon *daemon = userdata;
    int r = watch_wall_clock(daemon);
    /* A resume from suspend counts as a step. */
    store_expire(&daemon->store, clock_now());
    publish(daemon);
    return r;
}

static int on_reload(sd_event_source *source, const struct signalfd_siginfo *signal,
                     void *userdata) {
    Daemon *daemon = userdata;
    if (!config_reload(&daemon->config))
        return 0;
    store_configure(&daemon->store, clock_now());
    publish(daemon);
    log_at(LOG_INFO, "Reloaded " CONFIG_FILE);
    return 0;
}

/* False if the configuration is bad. Nobody is then allowed to read, since it may have said so. */
static bool restore(Daemon *daemon, bool first_run) {
    Problem problem;
    bool configured = config_load(CONFIG_FILE, &daemon->config, &problem);
    if (!configured) {
        log_at(LOG_ERR, "%s", problem.text);
        daemon->config.restricted = true;
    }

    Time now = clock_now();
    files_load_state(&daemon->store, first_run, now);
    daemon->last_alive = store_last_activity(&daemon->store);
    store_start(&daemon->store, now);
    return configured;
}

/* Learns all that happened while no daemon ran, before anything is published. */
static void catch_up(Daemon *daemon) {
    Store *store = &daemon->store;
    size_t count = store->n_sources;
    AUTO_FREE uint32_t *indexes = must(calloc(count + 1, sizeof *indexes));
    for (size_t i = 0; i < count; i++)
        indexes[i] = store->sources[i].link.stamp.index;
    for (size_t i = 0; i < count; i++)
        tell_store_of_link(daemon, indexes[i], daemon->last_alive);
    for (int left = QUEUED_REPORTS_MAX; left > 0; left--) {
        if (intake_report(&daemon->inbox, &daemon->links, store) < 0)
            break;
        files_save_state(store);
        inbox_discard(&daemon->inbox);
    }
    store_expire(store, clock_now());
}

static int serve(Daemon *daemon) {
    daemon->links = (LinkWatch){ .changed = on_link_changed, .userdata = daemon };
    int r = link_watch_open(&daemon->links);
    if (r < 0)
        return log_errno(r, "Cannot watch the links");
    catch_up(daemon);

    daemon->clock_watch = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
    if ((r = watch_wall_clock(daemon)) < 0 ||
        (r = service_add_timer(daemon->loop, &daemon->timer, on_timer, daemon)) < 0 ||
        (r = sd_event_source_set_priority(daemon->timer, PRIORITY_ENDINGS)) < 0 ||
        (r = service_watch_fd(daemon->loop, daemon->clock_watch, PRIORITY_ENDINGS, on_clock_step,
                              daemon)) < 0 ||
        (r = service_watch_fd(daemon->loop, link_watch_fd(&daemon->links), PRIORITY_ENDINGS,
                              on_netlink, daemon)) < 0 ||
        (r = service_watch_fd(daemon->loop, daemon->inbox.fd, PRIORITY_REPORTS, on_report,
                              daemon)) < 0)
        return r;

    publish(daemon);
    sd_notify(false, "READY=1");
    /* Without systemd's socket, what the probe heard before now went nowhere. */
    wake_probe(0);
    return sd_event_loop(daemon->loop);
}

static int live(bool serving) {
    Daemon daemon = { .store.config = &daemon.config, .clock_watch = -1 };
    publisher_init(&daemon.publisher, &daemon.store);
    bool first_run;
    AUTO_CLOSE int lock = service_claim_directory(RUN_DIRECTORY, DAEMON_USER, &first_run);
    int r = lock;
    if (r >= 0 && serving && (r = service_open_loop(&daemon.loop, on_reload, &daemon)) >= 0)
        r = inbox_open(&daemon.inbox);
    if (r >= 0 && (r = service_drop_privileges(DAEMON_USER)) >= 0) {
        /* First, so that the bus lets us in while we work. No call is served before the loop runs.
         */
        if (serving)
            r = publisher_connect(&daemon.publisher, daemon.loop);
        bool configured = restore(&daemon, first_run);
        if (serving && r >= 0)
            r = configured ? serve(&daemon) : -EINVAL;
        store_expire(&daemon.store, clock_now());
        store_stop(&daemon.store, clock_now());
        publisher_update(&daemon.publisher);
    }

    publisher_clear(&daemon.publisher);
    sd_event_source_unref(daemon.timer);
    sd_event_unref(daemon.loop);
    link_watch_close(&daemon.links);
    store_clear(&daemon.store);
    config_clear(&daemon.config);
    return r < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int daemon_run(void) {
    return live(true);
}

int daemon_mark_stopped(void) {
    return live(false);
}

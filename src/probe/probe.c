#include "probe/probe.h"

#include <search.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "network/link-watch.h"
#include "probe/inquiry.h"
#include "probe/neighbour.h"
#include "system/clock.h"
#include "system/log.h"
#include "system/names.h"
#include "system/service.h"

typedef struct TimedPort {
    Port port;
    sd_event_source *timer;
} TimedPort;

typedef struct Probe {
    Config config;
    Sockets sockets;
    LinkWatch links;
    void *ports; /* a tsearch() tree of TimedPort */
    sd_event *loop;
} Probe;

static int compare_ports(const void *a, const void *b) {
    uint32_t ours = ((const TimedPort *)a)->port.link.stamp.index,
             theirs = ((const TimedPort *)b)->port.link.stamp.index;
    return (ours > theirs) - (ours < theirs);
}

static TimedPort *find_port(const Probe *probe, uint32_t index) {
    TimedPort **found =
        tfind(&(TimedPort){ .port.link.stamp.index = index }, &probe->ports, compare_ports);
    return found ? *found : NULL;
}

static int on_timer(sd_event_source *timer, uint64_t when, void *userdata) {
    TimedPort *timed = userdata;
    Time now = clock_now(), dhcp = inquiries_act(&timed->port, now),
         lldp = neighbour_act(&timed->port, now);
    service_set_timer(timer, dhcp < lldp ? dhcp : lldp);
    return 0;
}

/* From the loop, so that all of a batch of link news is in before anything is sent. */
static void act_soon(TimedPort *timed) {
    service_set_timer(timed->timer, 0);
}

static TimedPort *add_port(Probe *probe, const Link *link) {
    TimedPort *timed = must(calloc(1, sizeof *timed));
    timed->port = (Port){ .link = *link, .sockets = &probe->sockets };
    if (service_add_timer(probe->loop, &timed->timer, on_timer, timed) < 0)
        abort();
    must(tsearch(timed, &probe->ports, compare_ports));
    return timed;
}

static void free_port(void *userdata) {
    TimedPort *timed = userdata;
    inquiries_follow(&timed->port, NULL, true, 0);
    neighbour_follow(&timed->port, LLDP_NO, true, 0);
    sd_event_source_unref(timed->timer);
    free(timed);
}

static void follow_link(Probe *probe, Port *port, const LinkEntry *entry, const Link *link) {
    const LinkEntry *master = link_table_find(&probe->links.table, entry->master);
    bool moved = !link_stayed(&port->link, link);
    bool only_came_up =
        !port->link.up && link->stamp.carrier_changes - port->link.stamp.carrier_changes <= 1;
    Time now = clock_now();
    /* A switch greets a link at once, perhaps before we learn that it is up. */
    if (moved && !only_came_up)
        port->neighbour.settled = now;
    port->link = *link;
    memcpy(port->hardware, entry->hardware, sizeof port->hardware);

    /* DHCP is for the bridge or bond, and LLDP for its ports. */
    bool asks = link->up && !probe->config.no_dhcp && !(master && master->kind == LINK_MASTER);
    bool has_cable =
        entry->kind != LINK_MASTER && !(entry->kind == LINK_STACKED && entry->lower != 0);
    inquiries_follow(port, asks ? entry : NULL, moved, now);
    neighbour_follow(port, has_cable ? probe->config.lldp : LLDP_NO, moved, now);
}

static void on_link_changed(void *userdata, uint32_t index) {
    Probe *probe = userdata;
    const LinkEntry *entry = link_table_find(&probe->links.table, index);
    TimedPort *timed = find_port(probe, index);
    Link link;
    if (link_table_describe(&probe->links.table, index, &link) && entry->ethernet &&
        config_rank(&probe->config, &link) >= 0) {
        timed = timed ? timed : add_port(probe, &link);
        follow_link(probe, &timed->port, entry, &link);
        act_soon(timed);
    } else if (timed) {
        tdelete(timed, &probe->ports, compare_ports);
        free_port(timed);
    }
}

static void follow_all_links(Probe *probe) {
    for (size_t i = 0; i < probe->links.table.count; i++)
        on_link_changed(probe, probe->links.table.entries[i].stamp.index);
}

static int on_netlink(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Probe *probe = userdata;
    int r = link_watch_process(&probe->links);
    return r < 0 ? log_errno(r, "Cannot read the links") : 0;
}

static int on_packet(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Probe *probe = userdata;
    Protocol protocol = PROTOCOL_LLDP_MED;
    Packet packet;
    while (probe->sockets.fds[protocol] != fd)
        protocol++;
    if (sockets_receive(&probe->sockets, protocol, &packet) < 0 || packet.payload.size == 0)
        return 0;

    /* A replug that we have not yet heard of voids the question that this may answer. */
    int r = link_watch_refresh(&probe->links, packet.index);
    if (r < 0)
        return log_errno(r, "Cannot read the links");
    TimedPort *timed = find_port(probe, packet.index);
    if (timed && protocol == PROTOCOL_LLDP_MED) {
        neighbour_receive(&timed->port, &packet);
    } else if (timed) {
        inquiries_receive(&timed->port, protocol, &packet);
        act_soon(timed);
    }
    return 0;
}

static int on_request(sd_event_source *source, int fd, uint32_t events, void *userdata) {
    Probe *probe = userdata;
    uint32_t wanted;
    if (recv(fd, &wanted, sizeof wanted, 0) != sizeof wanted)
        return 0;
    for (size_t i = 0; i < probe->links.table.count; i++) {
        uint32_t index = probe->links.table.entries[i].stamp.index;
        TimedPort *timed = wanted == 0 || wanted == index ? find_port(probe, index) : NULL;
        if (!timed)
            continue;
        inquiries_request(&timed->port, clock_now());
        neighbour_redeliver(&timed->port);
        on_timer(timed->timer, 0, timed);
    }
    return 0;
}

static int on_reload(sd_event_source *source, const struct signalfd_siginfo *signal,
                     void *userdata) {
    Probe *probe = userdata;
    if (config_reload(&probe->config)) {
        follow_all_links(probe);
        log_at(LOG_INFO, "Reloaded " CONFIG_FILE);
    }
    return 0;
}

static int serve(Probe *probe, int requests) {
    Problem problem;
    if (!config_load(CONFIG_FILE, &probe->config, &problem)) {
        log_at(LOG_ERR, "%s", problem.text);
        return -1;
    }
    probe->links =
        (LinkWatch){ .with_addresses = true, .changed = on_link_changed, .userdata = probe };
    int r = link_watch_open(&probe->links);
    if (r < 0)
        return log_errno(r, "Cannot watch the links");

    r = service_watch_fd(probe->loop, link_watch_fd(&probe->links), SD_EVENT_PRIORITY_IMPORTANT,
                         on_netlink, probe);
    for (Protocol protocol = PROTOCOL_LLDP_MED; r >= 0 && protocol <= PROTOCOL_DHCP6; protocol++)
        if (probe->sockets.fds[protocol] >= 0)
            r = service_watch_fd(probe->loop, probe->sockets.fds[protocol],
                                 SD_EVENT_PRIORITY_NORMAL, on_packet, probe);
    /* Any user can send these, so they must not crowd out the answers. */
    if (r < 0 || (r = service_watch_fd(probe->loop, requests, SD_EVENT_PRIORITY_IDLE, on_request,
                                       probe)) < 0)
        return r;

    follow_all_links(probe);
    log_at(LOG_INFO, "Watching the network for a location");
    sd_notify(false, "READY=1\nSTATUS=Watching the network for a location");
    return sd_event_loop(probe->loop);
}

int probe_run(void) {
    Probe probe = { 0 };
    bool first_run;
    int r = sockets_open(&probe.sockets);
    if (r < 0) {
        log_errno(r, "Cannot open raw sockets, which needs CAP_NET_RAW");
        return EXIT_FAILURE;
    }

    AUTO_CLOSE int lock = service_claim_directory(PROBE_DIRECTORY, PROBE_USER, &first_run);
    AUTO_CLOSE int requests = lock < 0 ? lock : service_listen(PROBE_SOCKET, 0666, NULL);
    if ((r = requests) >= 0 && (r = service_drop_privileges(PROBE_USER)) >= 0 &&
        (r = service_open_loop(&probe.loop, on_reload, &probe)) >= 0)
        r = serve(&probe, requests);

    tdestroy(probe.ports, free_port);
    sd_event_unref(probe.loop);
    link_watch_close(&probe.links);
    config_clear(&probe.config);
    return r < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

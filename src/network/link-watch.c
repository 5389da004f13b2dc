#include "network/link-watch.h"

#include <errno.h>
#include <libmnl/libmnl.h>
#include <linux/rtnetlink.h>
#include <string.h>

#include "base/text.h"
#include "network/link-message.h"
#include "system/clock.h"
#include "system/log.h"

/* A dump is spoilt by links that come and go meanwhile, or by an error that may last. */
#define DUMP_TRIES_MAX 1000

/* Tells of a link and of all that is stacked on it. */
static void announce(LinkWatch *watch, uint32_t index, unsigned depth) {
    if (!watch->changed || watch->resynchronising || index == 0 || depth > STACK_DEPTH_MAX)
        return;
    watch->changed(watch->userdata, index);
    const LinkEntry *entry = link_table_find(&watch->table, index);
    if (entry)
        announce(watch, entry->master, depth + 1);
    for (size_t i = 0; i < watch->table.count; i++)
        if (watch->table.entries[i].lower == index)
            announce(watch, watch->table.entries[i].stamp.index, depth + 1);
}

static void take_link(LinkWatch *watch, const struct nlmsghdr *message) {
    LinkEntry news;
    if (!link_message_read(message, &news))
        return;
    uint32_t index = news.stamp.index;
    LinkEntry *entry = link_table_find_or_add(&watch->table, index);
    uint32_t former_master = entry->master;

    news.addresses = entry->addresses;
    news.n_addresses = entry->n_addresses;
    news.gained_ipv4 = entry->gained_ipv4;
    news.gained_ipv6 = entry->gained_ipv6;
    news.carrier_seen = news.stamp.carrier_changes == entry->stamp.carrier_changes
                            ? entry->carrier_seen
                            : clock_now();
    news.seen = true;
    bool gone = message->nlmsg_type == RTM_DELLINK, same = link_entry_equal(entry, &news);
    *entry = news;
    if (gone)
        link_table_remove(&watch->table, index);
    else if (same)
        return;
    announce(watch, index, 0);
    if (gone || former_master != news.master)
        announce(watch, former_master, 0);
}

static void take_address(LinkWatch *watch, const struct nlmsghdr *message) {
    Address address;
    uint32_t index;
    bool usable;
    LinkEntry *entry = address_message_read(message, &index, &address, &usable)
                           ? link_table_find(&watch->table, index)
                           : NULL;
    if (!entry)
        return;
    address.seen = true;
    link_entry_set_address(entry, &address, usable);
    announce(watch, index, STACK_DEPTH_MAX); /* to this link alone */
}

static void take_message(LinkWatch *watch, const struct nlmsghdr *message) {
    if (message->nlmsg_flags & NLM_F_DUMP_INTR)
        watch->incomplete = true;
    if (message->nlmsg_type == RTM_NEWLINK || message->nlmsg_type == RTM_DELLINK)
        take_link(watch, message);
    else if (message->nlmsg_type == RTM_NEWADDR || message->nlmsg_type == RTM_DELADDR)
        take_address(watch, message);
    else if (message->nlmsg_type == NLMSG_DONE && *(const int *)mnl_nlmsg_get_payload(message) >= 0)
        watch->dumping = false;
}

/* The kernel answers within send() and continues a dump within recv(), so nothing need wait.
 * Answers and news share the socket, and therefore come in their true order. */
static int drain(LinkWatch *watch) {
    static _Alignas(struct nlmsghdr) char buffer[32768];
    for (;;) {
        int size = (int)mnl_socket_recvfrom(watch->socket, buffer, sizeof buffer);
        if (size < 0 && errno == EAGAIN)
            return 0;
        if (size < 0 && errno != ENOBUFS && errno != ENOSPC)
            return -errno;
        if (size < 0)
            watch->incomplete = true;
        for (const struct nlmsghdr *m = (void *)buffer; size > 0 && mnl_nlmsg_ok(m, size);
             m = mnl_nlmsg_next(m, &size))
            take_message(watch, m);
    }
}

/* With index 0, asks for a dump. */
static int ask(LinkWatch *watch, uint16_t type, uint32_t index) {
    _Alignas(struct nlmsghdr) char buffer[128];
    struct nlmsghdr *message = mnl_nlmsg_put_header(buffer);
    message->nlmsg_type = type;
    message->nlmsg_flags = NLM_F_REQUEST | (index == 0 ? NLM_F_DUMP : 0);
    if (type == RTM_GETLINK) {
        struct ifinfomsg *link = mnl_nlmsg_put_extra_header(message, sizeof *link);
        link->ifi_index = (int)index;
        mnl_attr_put_u32(message, IFLA_EXT_MASK, RTEXT_FILTER_SKIP_STATS);
    } else {
        mnl_nlmsg_put_extra_header(message, sizeof(struct ifaddrmsg));
    }

    watch->dumping = index == 0;
    int r =
        mnl_socket_sendto(watch->socket, message, message->nlmsg_len) < 0 ? -errno : drain(watch);
    if (watch->dumping)
        watch->incomplete = true;
    return r;
}

static int dump(LinkWatch *watch) {
    watch->incomplete = false;
    for (size_t i = 0; i < watch->table.count; i++) {
        LinkEntry *entry = &watch->table.entries[i];
        entry->seen = false;
        for (size_t j = 0; j < entry->n_addresses; j++)
            entry->addresses[j].seen = false;
    }
    int r = ask(watch, RTM_GETLINK, 0);
    return r < 0 || !watch->with_addresses ? r : ask(watch, RTM_GETADDR, 0);
}

/* Forgets what the dump did not show. */
static void sweep(LinkWatch *watch) {
    for (size_t i = watch->table.count; i-- > 0;) {
        LinkEntry *entry = &watch->table.entries[i];
        for (size_t j = entry->n_addresses; j-- > 0;)
            if (!entry->addresses[j].seen)
                link_entry_set_address(entry, &entry->addresses[j], false);
        if (!entry->seen)
            link_table_remove(&watch->table, entry->stamp.index);
    }
}

static int read_all(LinkWatch *watch) {
    int r = 0;
    watch->resynchronising = true;
    watch->incomplete = true;
    for (int tries = 0; watch->incomplete && r >= 0; tries++)
        r = tries < DUMP_TRIES_MAX ? dump(watch) : -EIO;
    sweep(watch);
    watch->resynchronising = false;
    return r;
}

static int resynchronise(LinkWatch *watch) {
    log_at(LOG_NOTICE, "Netlink overflowed; reading all links again");
    size_t count = watch->table.count;
    AUTO_FREE uint32_t *before = must(calloc(count + 1, sizeof *before));
    for (size_t i = 0; i < count; i++)
        before[i] = watch->table.entries[i].stamp.index;

    int r = read_all(watch);
    for (size_t i = 0; i < count && watch->changed; i++)
        if (!link_table_find(&watch->table, before[i]))
            watch->changed(watch->userdata, before[i]);
    for (size_t i = 0; i < watch->table.count && watch->changed; i++)
        watch->changed(watch->userdata, watch->table.entries[i].stamp.index);
    return r;
}

int link_watch_open(LinkWatch *watch) {
    unsigned groups =
        RTMGRP_LINK | (watch->with_addresses ? RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR : 0);
    watch->socket = mnl_socket_open2(NETLINK_ROUTE, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (!watch->socket || mnl_socket_bind(watch->socket, groups, MNL_SOCKET_AUTOPID) < 0)
        return -errno;
    return read_all(watch);
}

void link_watch_close(LinkWatch *watch) {
    if (watch->socket)
        mnl_socket_close(watch->socket);
    watch->socket = NULL;
    link_table_clear(&watch->table);
}

int link_watch_fd(const LinkWatch *watch) {
    return mnl_socket_get_fd(watch->socket);
}

int link_watch_process(LinkWatch *watch) {
    int r = drain(watch);
    return r >= 0 && watch->incomplete ? resynchronise(watch) : r;
}

int link_watch_refresh(LinkWatch *watch, uint32_t index) {
    int r = index > 0 ? ask(watch, RTM_GETLINK, index) : drain(watch);
    return r >= 0 && watch->incomplete ? resynchronise(watch) : r;
}

bool link_is_wireless(const char *name) {
    AUTO_FREE char *path = text_format("/sys/class/net/%s/wireless", name);
    return access(path, F_OK) == 0;
}

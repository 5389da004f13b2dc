#include "probe/inquiry.h"

#include <string.h>
#include <sys/random.h>

#include "system/clock.h"
#include "system/log.h"

static const Protocol protocols[2] = { PROTOCOL_DHCP4, PROTOCOL_DHCP6 };

/* Early in boot the kernel may have no entropy yet, which must not hold up the question. */
static uint32_t chance(void) {
    uint32_t number;
    if (getrandom(&number, sizeof number, GRND_NONBLOCK) == sizeof number)
        return number;
    const uint64_t stirred[] = { clock_now(), (uintptr_t)&number };
    return (uint32_t)bytes_hash(BYTES_OF(stirred));
}

/* IPv6 asks from its link-local address; IPv4 from its newest lease, else from its first address.
 */
static const Address *source_address(const LinkEntry *entry, Protocol protocol) {
    const Address *best = NULL;
    for (size_t i = 0; entry && i < entry->n_addresses; i++) {
        const Address *address = &entry->addresses[i];
        bool fits = protocol == PROTOCOL_DHCP4
                        ? address->family == AF_INET
                        : address->family == AF_INET6 && IN6_IS_ADDR_LINKLOCAL(&address->bytes);
        if (fits && (!best || address->dynamic))
            best = address;
    }
    return best;
}

static bool has_address(const LinkEntry *entry, const struct in6_addr *wanted) {
    for (size_t i = 0; entry && i < entry->n_addresses; i++)
        if (IN6_ARE_ADDR_EQUAL(&entry->addresses[i].bytes, wanted))
            return true;
    return false;
}

static void release(const Port *port, Protocol protocol, Time now) {
    port_report(port, &(Report){ .event = EVENT_RELEASED, .protocol = protocol, .heard = now });
}

/* True if that makes it ask anew. */
static bool follow(Port *port, size_t which, const LinkEntry *entry, bool moved, Time now) {
    Inquiry *inquiry = &port->inquiries[which];
    if (inquiry->schedule.protocol == PROTOCOL_ANY && port->link.up) /* the first look at it */
        schedule_doubt(&inquiry->schedule, now);
    Protocol protocol = inquiry->schedule.protocol = protocols[which];
    const Address *source = source_address(entry, protocol);

    /* Behind a phone or a dock a machine can move with its carrier up. It then loses its address.
     */
    bool released =
        !moved && inquiry->schedule.expires != 0 && !has_address(entry, &inquiry->answered_at);
    if (released)
        release(port, protocol, now);
    if (moved || released || !source)
        schedule_forget(&inquiry->schedule);

    unsigned gained = !source                      ? 0
                      : protocol == PROTOCOL_DHCP4 ? entry->gained_ipv4
                                                   : entry->gained_ipv6;
    bool fresh = source && (moved || released || !inquiry->possible || gained != inquiry->gained ||
                            !IN6_ARE_ADDR_EQUAL(&source->bytes, &inquiry->question.source));
    inquiry->possible = source;
    inquiry->gained = gained;
    if (fresh) {
        inquiry->question = (Question){ .source = source->bytes, .mtu = entry->mtu };
        memcpy(inquiry->question.hardware, port->hardware, sizeof port->hardware);
        schedule_restart(&inquiry->schedule, now, chance());
    }
    return fresh;
}

static void count_waiting(Port *port, Inquiry *inquiry) {
    bool waiting = inquiry->schedule.sent > 0;
    if (waiting != inquiry->waiting)
        sockets_wait(port->sockets, inquiry->schedule.protocol, waiting);
    inquiry->waiting = waiting;
}

void inquiries_follow(Port *port, const LinkEntry *entry, bool moved, Time now) {
    bool new_ipv4_address = follow(port, 0, entry, moved, now);
    follow(port, 1, entry, moved, now);
    /* A link-local address survives any move, so DHCPv6 takes the hint from IPv4. */
    if (new_ipv4_address && port->inquiries[1].schedule.expires != 0)
        schedule_restart(&port->inquiries[1].schedule, now, chance());
    for (size_t i = 0; i < COUNT(protocols); i++)
        count_waiting(port, &port->inquiries[i]);
}

void inquiries_request(Port *port, Time now) {
    for (size_t i = 0; i < COUNT(protocols); i++)
        if (port->inquiries[i].possible)
            schedule_request(&port->inquiries[i].schedule, now);
}

static void ask(Port *port, Inquiry *inquiry, bool anew, Time now) {
    Protocol protocol = inquiry->schedule.protocol;
    if (anew)
        inquiry->question.transaction = chance();
    inquiry->question.elapsed = now - inquiry->schedule.first_sent;
    int r = sockets_ask(port->sockets, protocol, port->link.stamp.index, &inquiry->question);
    log_at(r < 0 && anew ? LOG_WARNING : LOG_DEBUG, "%s: asking by %s%s%s", port->link.name,
           protocol_names[protocol], r < 0 ? " failed: " : "", r < 0 ? strerror(-r) : "");
}

Time inquiries_act(Port *port, Time now) {
    Time deadline = NEVER;
    for (Inquiry *inquiry = port->inquiries; inquiry < port->inquiries + COUNT(protocols);
         inquiry++) {
        Action action = schedule_deadline(&inquiry->schedule) <= now
                            ? schedule_act(&inquiry->schedule, now, chance())
                            : ACTION_NONE;
        count_waiting(port, inquiry);
        if (action == ACTION_WITHDRAW)
            port_withdraw(port, inquiry->schedule.protocol, now);
        else if (action == ACTION_RELEASE)
            release(port, inquiry->schedule.protocol, now);
        else if (action != ACTION_NONE)
            ask(port, inquiry, action == ACTION_ASK, now);
        if (schedule_deadline(&inquiry->schedule) < deadline)
            deadline = schedule_deadline(&inquiry->schedule);
    }
    return deadline;
}

void inquiries_receive(Port *port, Protocol protocol, const Packet *packet) {
    static OptionStorage storage;
    Inquiry *inquiry = &port->inquiries[protocol == PROTOCOL_DHCP6];
    Report report = { .protocol = protocol, .heard = packet->received };
    if (inquiry->schedule.sent == 0 ||
        !(protocol == PROTOCOL_DHCP4
              ? dhcp4_read_answer(packet->payload, &inquiry->question, &storage, &report)
              : dhcp6_read_answer(packet->payload, &inquiry->question, &report)))
        return;
    if (report.n_options == 0) {
        schedule_answered_empty(&inquiry->schedule, report.heard);
        return;
    }
    inquiry->answered_at = inquiry->question.source;
    schedule_answered(&inquiry->schedule, report.heard, report_expiry(&report));
    port_report(port, &report);
}

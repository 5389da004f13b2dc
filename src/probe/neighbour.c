#include "probe/neighbour.h"

#include <string.h>

#include "probe/lldp.h"
#include "system/log.h"

/* TIA-1057's fast start, and 802.1AB's usual interval. */
#define FAST_ANNOUNCEMENTS 4
#define ANNOUNCEMENT_INTERVAL (30 * SECOND)

static void forget(Neighbour *neighbour) {
    free(neighbour->frame);
    neighbour->frame = NULL;
    neighbour->size = 0;
    neighbour->undelivered = false;
}

void neighbour_follow(Port *port, LldpMode mode, bool moved, Time now) {
    Neighbour *neighbour = &port->neighbour;
    bool listening = mode != LLDP_NO, announcing = mode == LLDP_ANNOUNCE && port->link.up;
    if (listening != neighbour->listening) {
        sockets_join_lldp(port->sockets, port->link.stamp.index, listening);
        sockets_wait(port->sockets, PROTOCOL_LLDP_MED, listening);
        neighbour->listening = listening;
    }
    if (!listening && !moved && neighbour->frame)
        port_withdraw(port, PROTOCOL_LLDP_MED, now);
    if (!listening || moved)
        forget(neighbour);
    if (moved || !announcing || neighbour->announce == 0) {
        neighbour->announce = announcing ? now : 0;
        neighbour->announced = 0;
    }
}

static void deliver(Port *port) {
    Neighbour *neighbour = &port->neighbour;
    Report report = { .protocol = PROTOCOL_LLDP_MED, .heard = neighbour->heard };
    lldp_read_frame((Bytes){ neighbour->frame, neighbour->size }, &report, &neighbour->name);
    neighbour->undelivered = !port_report(port, &report);
}

void neighbour_redeliver(Port *port) {
    if (port->neighbour.undelivered)
        deliver(port);
}

Time neighbour_act(Port *port, Time now) {
    Neighbour *neighbour = &port->neighbour;
    if (neighbour->announce != 0 && neighbour->announce <= now) {
        int r = sockets_announce(port->sockets, port->link.stamp.index, port->hardware);
        if (r < 0)
            log_at(neighbour->announced ? LOG_DEBUG : LOG_WARNING,
                   "%s: announcing by LLDP failed: %s", port->link.name, strerror(-r));
        neighbour->announce =
            now + (++neighbour->announced < FAST_ANNOUNCEMENTS ? SECOND : ANNOUNCEMENT_INTERVAL);
    }
    return neighbour->announce ? neighbour->announce : NEVER;
}

void neighbour_receive(Port *port, const Packet *packet) {
    Neighbour *neighbour = &port->neighbour;
    Report report = { 0 };
    uint64_t name;
    if (!neighbour->listening || !port->link.up || packet->received < neighbour->settled ||
        !lldp_read_frame(packet->payload, &report, &name))
        return;

    if (report.lifetime == 0 || report.n_options == 0) {
        /* A phone on the same cable has no say about what the switch has said. */
        if (neighbour->frame && name == neighbour->name) {
            port_withdraw(port, PROTOCOL_LLDP_MED, packet->received);
            forget(neighbour);
        }
        return;
    }
    if (bytes_equal(packet->payload, (Bytes){ neighbour->frame, neighbour->size }) &&
        packet->received < neighbour->heard + SECOND / 2)
        return;
    neighbour->size = packet->payload.size;
    neighbour->frame = memcpy(must(realloc(neighbour->frame, neighbour->size)),
                              packet->payload.data, neighbour->size);
    neighbour->heard = packet->received;
    deliver(port);
}

/* The probe's three sockets. All are raw and get copies of packets, so they take nothing from a
 * running DHCP client or lldpd, and bind no port that those need. Failures are negative errnos. */
#pragma once

#include "probe/dhcp.h"

typedef struct Sockets {
    int fds[PROTOCOL_COUNT]; /* -1 where the kernel lacks the protocol */
    unsigned waiting[PROTOCOL_COUNT];
} Sockets;

typedef struct Packet {
    Bytes payload;  /* of UDP, or the whole LLDP frame; empty if it is damaged or too long */
    uint32_t index; /* the link that it came in on */
    Time received;
} Packet;

/* The only step that needs CAP_NET_RAW. */
int sockets_open(Sockets *sockets);
/* Counts who waits for a protocol's packets. While nobody does, the kernel drops them all. */
void sockets_wait(Sockets *sockets, Protocol protocol, bool waiting);
/* Has a link's hardware pass LLDP frames up, or stop doing so. */
void sockets_join_lldp(const Sockets *sockets, uint32_t index, bool join);

int sockets_ask(const Sockets *sockets, Protocol protocol, uint32_t index,
                const Question *question);
int sockets_announce(const Sockets *sockets, uint32_t index, const uint8_t hardware[6]);
/* The payload lasts until the next call. */
int sockets_receive(const Sockets *sockets, Protocol protocol, Packet *packet);

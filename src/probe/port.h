/* One link as the probe sees it: its two DHCP inquiries and its LLDP neighbour. */
#pragma once

#include "network/link-table.h"
#include "probe/schedule.h"
#include "probe/sockets.h"

typedef struct Inquiry {
    Schedule schedule;
    Question question;
    bool possible; /* there is an address to ask from */
    bool waiting;  /* as the sockets have counted it */
    unsigned gained;
    struct in6_addr answered_at;
} Inquiry;

typedef struct Neighbour {
    bool listening;
    Time settled;  /* a frame from before this may be from another cable */
    uint64_t name; /* of the neighbour whose location stands */
    uint8_t *frame;
    size_t size;
    Time heard;
    bool undelivered;
    Time announce; /* 0 for never */
    unsigned announced;
} Neighbour;

typedef struct Port {
    Link link;
    uint8_t hardware[6];
    Sockets *sockets;
    Inquiry inquiries[2];
    Neighbour neighbour;
} Port;

/* Sends the daemon a report about this port, with all but its event, protocol, time, lifetime and
 * options filled in here. */
bool port_report(const Port *port, Report *report);
/* Reports an answer without a location, which withdraws the probe's earlier one and no other. */
void port_withdraw(const Port *port, Protocol protocol, Time now);

/* The kernel's links as netlink described them, and how they stack. No I/O. */
#pragma once

#include <netinet/in.h>

#include "network/link.h"

#define STACK_DEPTH_MAX 8 /* the kernel's own limit */

typedef enum LinkKind {
    LINK_PHYSICAL,
    LINK_VETH,
    LINK_MASTER,  /* a bridge, bond or team */
    LINK_STACKED, /* a VLAN or the like, on one lower link */
    LINK_TUNNEL,
    LINK_LOOPBACK,
} LinkKind;

typedef struct Address {
    int family;
    struct in6_addr bytes; /* an IPv4 address fills the first four */
    bool dynamic;
    bool seen;
} Address;

typedef struct LinkEntry {
    char name[IF_NAMESIZE];
    LinkStamp stamp;
    Time carrier_seen; /* when its count of carrier changes was first seen */
    LinkKind kind;
    uint32_t master, lower;
    bool up;
    bool ethernet;
    uint8_t hardware[6];
    uint32_t mtu;
    Address *addresses; /* oldest first; only if addresses are watched */
    size_t n_addresses;
    unsigned gained_ipv4, gained_ipv6; /* count the addresses ever added */
    bool seen;                         /* by the dump under way */
} LinkEntry;

/* Starts zeroed. An entry's pointer lasts until the next link is added or removed. */
typedef struct LinkTable {
    LinkEntry *entries; /* ordered by index */
    size_t count;
} LinkTable;

LinkEntry *link_table_find(const LinkTable *table, uint32_t index);
LinkEntry *link_table_find_or_add(LinkTable *table, uint32_t index);
void link_table_remove(LinkTable *table, uint32_t index);
void link_table_clear(LinkTable *table);

/* Fills in all but `wireless`. False if there is no such link, or it is the loopback. */
bool link_table_describe(const LinkTable *table, uint32_t index, Link *link);

void link_entry_set_address(LinkEntry *entry, const Address *address, bool usable);

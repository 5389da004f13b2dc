/* What geoloc needs to know about one network link. */
#pragma once

#include <net/if.h>

#include "base/bytes.h"
#include "base/time.h"

/* Names one stay of one link on one cable. Any replug gives another stamp. */
typedef struct LinkStamp {
    uint32_t index;
    uint32_t carrier_changes;
    uint64_t address; /* a hash of the hardware address, which tells a reused index apart */
} LinkStamp;

typedef struct Link {
    char name[IF_NAMESIZE];
    char master[IF_NAMESIZE]; /* the bridge or bond that it is a port of, or empty */
    LinkStamp stamp;          /* its address is 0 where the address follows the ports' */
    /* Changes with any replug of the links beneath. A bridge keeps its own carrier while one port
     * is up, so its stamp alone would miss a move. */
    uint64_t beneath;
    /* The latest that such a replug can have been, or 0. A report has no stamp of those links, so
     * one from before this time is not believed. */
    Time beneath_replugged;
    bool up;
    bool tunnel;
    bool wireless;
} Link;

/* A stamp has one form, in reports and in the state file. */
void link_stamp_write(const LinkStamp *stamp, Writer *writer);
void link_stamp_read(Reader *reader, LinkStamp *stamp);

/* True if `link` is up and has not been replugged since `stamp` was taken. */
bool link_has_stamp(const Link *link, const LinkStamp *stamp);
/* True if what was heard on the link as it was `then` still holds `now`. */
bool link_stayed(const Link *then, const Link *now);

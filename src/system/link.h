/* What geoloc needs to know about one network link. */
#pragma once

#include "report/report.h"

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

/* True if `link` is up and has not been replugged since `stamp` was taken. */
static inline bool link_has_stamp(const Link *link, const LinkStamp *stamp) {
    return link->up && link->stamp.index == stamp->index &&
           link->stamp.carrier_changes == stamp->carrier_changes &&
           (link->stamp.address == 0 || link->stamp.address == stamp->address);
}

/* True if what was heard on the link as it was `then` still holds `now`. */
static inline bool link_stayed(const Link *then, const Link *now) {
    return link_has_stamp(now, &then->stamp) && now->beneath == then->beneath;
}

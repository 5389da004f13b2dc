/* A report: one thing that a DHCP client or the probe heard, with the options still raw. */
#pragma once

#include "base/problem.h"
#include "location/option.h"
#include "network/link.h"

#define LIFETIME_DEFAULT 86400U /* for an answer that names none */
#define LIFETIME_INFINITE UINT32_MAX
#define REFRESH_TIME_MIN 600 /* RFC 8415 section 21.23 */

#define REPORT_OPTIONS_MAX 8
/* Five options, each one byte past its limit so that the daemon can name that fault. */
#define REPORT_SIZE_MAX ((size_t)24 * 1024)

/* The values are part of the wire form: add at the end only. */
typedef enum Event {
    EVENT_LIVE,   /* an answer just heard from the network, with or without a location */
    EVENT_CACHED, /* a stored lease that a client replayed */
    EVENT_RELEASED,
    EVENT_EXPIRED,
    EVENT_LINK_DOWN,
    EVENT_COUNT,
} Event;

/* Owns nothing: the options point into the bytes that it was made from. */
typedef struct Report {
    Event event;
    Protocol protocol;
    Via via;
    char interface[IF_NAMESIZE];
    LinkStamp stamp;
    uint64_t network; /* the sender's network namespace; 0 if the kernel cannot tell */
    Time heard;
    uint32_t lifetime;    /* seconds from `heard` */
    uint32_t lease_start; /* tells one lease from another where a client hides its replays; or 0 */
    RawOption options[REPORT_OPTIONS_MAX];
    size_t n_options;
} Report;

/* Room for every option that a client requests, and for one byte too many of each. */
typedef struct OptionStorage {
    uint8_t bytes[5][OPTION_SIZE_MAX + 1];
} OptionStorage;

/* False if the report has no room for it. */
bool report_add_option(Report *report, RawOption option);
Time report_expiry(const Report *report);

void report_write(const Report *report, Writer *writer);
bool report_read(Bytes bytes, Report *report, Problem *problem);

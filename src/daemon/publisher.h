/* Brings the state file, location.json, the bus and the journal up to date with the store. */
#pragma once

#include "daemon/bus.h"

/* Starts zeroed but for `store`. */
typedef struct Publisher {
    Store *store;
    Published published;
    Bus bus;
    uint64_t announced_serial;
    Time retry; /* when to try the files again; 0 while they are in order */
} Publisher;

/* Does nothing unless the store is dirty. */
void publisher_update(Publisher *publisher);
void publisher_clear(Publisher *publisher);

/* The store as bytes, to carry it from one run of the daemon to the next. No I/O.
 *
 * Format 1, in big-endian numbers; a text has a length byte, and a report two:
 *
 *   "geoloc-state" version(2) boot-id(16) serial(8)
 *   last known:  reason(1) since(8) interface, and a report or an empty one for each of 3 parts
 *   count(2) sources:  name master index(4) carrier-changes(4) address(8) beneath(8)
 *                      tunnel(1) wireless(1) standing(1) last-event(8) report
 *   hash(8) of all before it
 *
 * Sources are kept as raw reports, so a newer daemon reads them with its own decoders. */
#pragma once

#include <systemd/sd-id128.h>

#include "store/store.h"

#define STATE_SIZE_MAX ((STORE_ACTIVE_MAX + STORE_IDLE_MAX + 8) * (REPORT_SIZE_MAX + 128))

/* The caller frees the writer's data. */
Writer state_write(const Store *store, sd_id128_t boot);
/* Fills an empty store, or leaves it empty on failure. Of another boot's state only the serial
 * is kept. The caller goes on with store_configure(), store_link() and store_expire(). */
bool state_read(Bytes bytes, sd_id128_t boot, Store *store, Problem *problem);

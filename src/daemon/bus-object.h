/* The object /org/geoloc/Location1. Nothing on it can set a location. */
#pragma once

#include <systemd/sd-bus.h>

#include "store/document.h"

/* What readers are given now. */
typedef struct Published {
    const Store *store;
    int64_t boot_epoch;
    json_object *document;
    const char *json; /* belongs to `document` */
} Published;

/* `published` must outlive the connection. Returns a negative errno on failure. */
int bus_object_add(sd_bus *connection, Published *published);

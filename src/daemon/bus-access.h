/* ReadGroup= on the bus. */
#pragma once

#include <systemd/sd-bus.h>

#include "config/config.h"

/* Asks the bus who sent `call`, without waiting. Then runs `method` if that is root or a member of
 * the group, and answers AccessDenied if not. Returns what a method handler should. */
int bus_access_check(sd_bus_message *call, const Config *config, sd_bus_message_handler_t method,
                     void *userdata);

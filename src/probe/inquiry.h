/* Asks DHCP servers on a port, and reports what they answer. */
#pragma once

#include "probe/port.h"

/* Follows the link's addresses. `entry` is NULL if no question may be asked there; `moved` says
 * that the link has been down since the last call. */
void inquiries_follow(Port *port, const LinkEntry *entry, bool moved, Time now);
void inquiries_request(Port *port, Time now);
/* Does what is due, and returns when more will be, or NEVER. */
Time inquiries_act(Port *port, Time now);
/* Takes `packet` if it answers the running question. */
void inquiries_receive(Port *port, Protocol protocol, const Packet *packet);

/* Listens to the switch on a port, and reports the location in its LLDP-MED frames. */
#pragma once

#include "config/config.h"
#include "probe/port.h"

/* Follows the link and the configuration. `moved` says that the link has been down since the last
 * call. */
void neighbour_follow(Port *port, LldpMode mode, bool moved, Time now);
/* Reports the last frame again if the daemon was not there to take it. */
void neighbour_redeliver(Port *port);
/* Does what is due, and returns when more will be, or NEVER. */
Time neighbour_act(Port *port, Time now);
void neighbour_receive(Port *port, const Packet *packet);

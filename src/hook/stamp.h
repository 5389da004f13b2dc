/* Asks the kernel for one link's stamp. It uses netlink, because /sys may show another network
 * namespace, and without libmnl, because loading a library costs more than all the hook's work. */
#pragma once

#include "report/report.h"

/* A link that no longer exists gets index 0, which is no failure. */
bool stamp_read(const char *interface, LinkStamp *stamp, Problem *problem);

/* The daemon's life: it ties reports, links, time and the configuration to the store. */
#pragma once

/* Both return an exit status. */
int daemon_run(void);
/* Only publishes that no daemon runs. For after a crash. */
int daemon_mark_stopped(void);

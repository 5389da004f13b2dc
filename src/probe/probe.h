/* The probe's life: it keeps a port for each link that it may use, and passes events to them. */
#pragma once

/* Returns an exit status. */
int probe_run(void);

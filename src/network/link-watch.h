/* Keeps a LinkTable in step with the kernel. Failures are negative errnos. */
#pragma once

#include "network/link-table.h"

typedef struct LinkWatch {
    /* The caller sets these three, and zeroes the rest. */
    bool with_addresses;
    /* Called, if set, when a link or one beneath it has changed or gone. It may read the table,
     * but must not call the functions below. */
    void (*changed)(void *userdata, uint32_t index);
    void *userdata;

    LinkTable table;
    struct mnl_socket *socket;
    bool dumping, incomplete, resynchronising;
} LinkWatch;

/* Reads every link, without calling `changed`. */
int link_watch_open(LinkWatch *watch);
void link_watch_close(LinkWatch *watch);
int link_watch_fd(const LinkWatch *watch);
/* Takes in what the kernel has sent. After an overflow it reads every link again. */
int link_watch_process(LinkWatch *watch);
/* The same, and asks about one link as well: the kernel may hold back news of a carrier change
 * for a second. */
int link_watch_refresh(LinkWatch *watch, uint32_t index);

bool link_is_wireless(const char *name);

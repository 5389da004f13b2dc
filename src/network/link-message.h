/* Reads the kernel's netlink messages about links and addresses. */
#pragma once

#include <linux/netlink.h>

#include "network/link-table.h"

/* Fills all of `entry` but its addresses. False for a message that does not describe a link. */
bool link_message_read(const struct nlmsghdr *message, LinkEntry *entry);
/* Compares what link_message_read() fills. */
bool link_entry_equal(const LinkEntry *a, const LinkEntry *b);
/* An address is usable once it can be sent from. */
bool address_message_read(const struct nlmsghdr *message, uint32_t *index, Address *address,
                          bool *usable);

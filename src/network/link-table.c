#include "network/link-table.h"

#include <string.h>

#include "base/text.h"

#define CHANGES_TO_COME_UP 2 /* a driver turns the carrier off, and the cable turns it on */

static size_t position_of(const LinkTable *table, uint32_t index) {
    size_t low = 0, high = table->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (table->entries[middle].stamp.index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

LinkEntry *link_table_find(const LinkTable *table, uint32_t index) {
    size_t position = position_of(table, index);
    return position < table->count && table->entries[position].stamp.index == index
               ? &table->entries[position]
               : NULL;
}

LinkEntry *link_table_find_or_add(LinkTable *table, uint32_t index) {
    LinkEntry *entry = link_table_find(table, index);
    if (entry)
        return entry;
    size_t position = position_of(table, index);
    table->entries = grow(table->entries, table->count, sizeof *entry);
    entry = &table->entries[position];
    memmove(entry + 1, entry, (table->count++ - position) * sizeof *entry);
    *entry = (LinkEntry){ .stamp.index = index };
    return entry;
}

void link_table_remove(LinkTable *table, uint32_t index) {
    LinkEntry *entry = link_table_find(table, index);
    if (!entry)
        return;
    free(entry->addresses);
    memmove(entry, entry + 1, (--table->count - (size_t)(entry - table->entries)) * sizeof *entry);
}

void link_table_clear(LinkTable *table) {
    for (size_t i = 0; i < table->count; i++)
        free(table->entries[i].addresses);
    free(table->entries);
    *table = (LinkTable){ 0 };
}

/* What a link leads to, in rising order of what it says about the machine's place. */
typedef enum Reach { REACH_NOTHING, REACH_TUNNEL, REACH_VETH, REACH_CABLE } Reach;

typedef struct Beneath {
    Reach reach;
    uint64_t replugs;
    Time replugged;
} Beneath;

/* Only the ports that reach farthest count: a guest's tap or a container's veth comes and goes
 * without moving the machine. */
static Beneath look_beneath(const LinkTable *table, const LinkEntry *entry, unsigned depth) {
    if (entry->kind == LINK_TUNNEL)
        return (Beneath){ .reach = REACH_TUNNEL };
    if (entry->kind != LINK_MASTER && entry->kind != LINK_STACKED)
        return (Beneath){ .reach = entry->kind == LINK_VETH ? REACH_VETH : REACH_CABLE };

    Beneath result = { .reach = REACH_NOTHING };
    for (size_t i = 0; i < table->count && depth < STACK_DEPTH_MAX; i++) {
        const LinkEntry *other = &table->entries[i];
        if (entry->kind == LINK_MASTER ? other->master != entry->stamp.index
                                       : other->stamp.index != entry->lower)
            continue;
        Beneath below = look_beneath(table, other, depth + 1);
        const uint64_t facts[] = { other->stamp.index, other->stamp.carrier_changes,
                                   below.replugs };
        if (below.reach > result.reach)
            result = (Beneath){ .reach = below.reach };
        if (below.reach < result.reach)
            continue;
        result.replugs += bytes_hash(BYTES_OF(facts));
        result.replugged = time_later(result.replugged, below.replugged);
        if (other->stamp.carrier_changes + !other->up > CHANGES_TO_COME_UP)
            result.replugged = time_later(result.replugged, other->carrier_seen);
    }
    return result;
}

bool link_table_describe(const LinkTable *table, uint32_t index, Link *link) {
    const LinkEntry *entry = link_table_find(table, index);
    if (!entry || entry->kind == LINK_LOOPBACK)
        return false;
    const LinkEntry *master = link_table_find(table, entry->master);
    Beneath beneath = look_beneath(table, entry, 0);

    *link = (Link){ .stamp = entry->stamp,
                    .beneath = beneath.replugs,
                    .beneath_replugged = beneath.replugged,
                    .up = entry->up,
                    .tunnel = beneath.reach == REACH_TUNNEL };
    if (entry->kind == LINK_MASTER || entry->kind == LINK_STACKED)
        link->stamp.address = 0;
    text_copy(link->name, sizeof link->name, entry->name);
    text_copy(link->master, sizeof link->master, master ? master->name : "");
    return true;
}

void link_entry_set_address(LinkEntry *entry, const Address *address, bool usable) {
    size_t i = 0;
    while (i < entry->n_addresses &&
           !(entry->addresses[i].family == address->family &&
             IN6_ARE_ADDR_EQUAL(&entry->addresses[i].bytes, &address->bytes)))
        i++;

    if (usable && i == entry->n_addresses) {
        entry->addresses = grow(entry->addresses, entry->n_addresses++, sizeof *address);
        ++*(address->family == AF_INET ? &entry->gained_ipv4 : &entry->gained_ipv6);
    }
    if (usable)
        entry->addresses[i] = *address;
    else if (i < entry->n_addresses)
        memmove(&entry->addresses[i], &entry->addresses[i + 1],
                (--entry->n_addresses - i) * sizeof *address);
}

#include "network/link-table.h"
#include "support.h"

static LinkTable table;

static void add(uint32_t index, LinkKind kind, uint32_t master, uint32_t lower) {
    *link_table_find_or_add(&table, index) = (LinkEntry){
        .stamp.index = index, .kind = kind, .master = master, .lower = lower, .up = true
    };
}

static Link describe(uint32_t index) {
    Link link;
    ck_assert(link_table_describe(&table, index, &link));
    return link;
}

TEST(test_replug_of_a_port_ends_the_stay_of_all_above_it) {
    add(30, LINK_STACKED, 0, 20);
    add(20, LINK_MASTER, 0, 0);
    add(2, LINK_PHYSICAL, 20, 0);
    Link before = describe(30);
    add(40, LINK_TUNNEL, 20, 0);
    add(41, LINK_VETH, 20, 0);
    Link with_guests = describe(30);
    ck_assert(link_stayed(&before, &with_guests));

    link_table_find(&table, 2)->stamp.carrier_changes += 2;
    Link replugged = describe(30);
    ck_assert(!link_stayed(&before, &replugged));
}

TEST(test_bridge_of_tunnels_is_a_tunnel) {
    add(20, LINK_MASTER, 0, 0);
    add(3, LINK_TUNNEL, 20, 0);
    ck_assert(describe(20).tunnel);
    add(2, LINK_PHYSICAL, 20, 0);
    ck_assert(!describe(20).tunnel);
    link_table_remove(&table, 2);
    ck_assert(describe(20).tunnel);
}

/* A million events in simulated time, with the store checked against a plain model after each.
 *
 * The model knows what the daemon cannot: where each cable really is, and which stay on a cable
 * each answer belongs to. */
#include "store/state.h"
#include "support.h"

#define EVENTS 1200000
#define CABLES 3
#define LISTENERS 4 /* a hook and the probe, each with DHCPv4 and DHCPv6 */
#define QUEUE_MAX 8

typedef struct Heard {
    char place; /* 0 for none */
    unsigned stay;
    Time at, until;
} Heard;

typedef struct Cable {
    Link link;
    bool exists;
    char place;    /* where it is plugged in */
    unsigned stay; /* grows whenever the machine might have moved */
    Heard heard[LISTENERS];
} Cable;

typedef struct Queued {
    Report report;
    uint8_t civic[6];
    unsigned cable, listener;
    Heard heard;
} Queued;

static const Config config;
static Store store = { .config = &config };
static Cable cables[CABLES] = {
    { .link = { "eth0", "", { 1, 0, 1 }, .up = true }, true, 'a' },
    { .link = { "eth1", "", { 2, 0, 2 }, .up = true }, true, 'b' },
    { .link = { "air0", "", { 3, 0, 3 }, .up = true, .wireless = true }, true, 'c' },
};
static Queued queue[QUEUE_MAX];
static unsigned queued, delivered;
static bool running = true;
static Writer saved;
static Time now = SECOND;

static const Link *kernel_link(const Cable *cable) {
    return cable->exists ? &cable->link : NULL;
}

static void enqueue(Cable *cable, Event event) {
    if (queued - delivered == QUEUE_MAX || !cable->exists ||
        (!cable->link.up && event == EVENT_LIVE))
        return;
    Queued *item = &queue[queued++ % QUEUE_MAX];
    unsigned listener = random_below(LISTENERS);
    /* A replay may name any place. Now and then a server names none. */
    char place = (char)(event == EVENT_CACHED                    ? 'a' + (int)random_below(26)
                        : event == EVENT_LIVE && random_below(8) ? cable->place
                                                                 : 0);
    uint32_t lifetime = random_below(20) ? 1 + random_below(300) : LIFETIME_INFINITE;
    *item = (Queued){
        .report = { event, listener / 2 ? PROTOCOL_DHCP6 : PROTOCOL_DHCP4,
                    listener % 2 ? VIA_PROBE : VIA_DHCPCD, "x", cable->link.stamp, .heard = now,
                    .lifetime = lifetime },
        .civic = { 2, 'U', 'S', 34, 1, (uint8_t)place },
        .cable = (unsigned)(cable - cables),
        .listener = listener,
        .heard = { place, cable->stay, now,
                   lifetime == LIFETIME_INFINITE ? NEVER : now + lifetime * SECOND },
    };
    if (place)
        report_add_option(&item->report,
                          (RawOption){ .option = option_by_code(listener / 2 ? 36 : 99),
                                       .bytes = BYTES_OF(item->civic) });
}

/* After a crash the daemon may see the same report again. */
static void deliver(bool again) {
    if (!running || delivered == queued)
        return;
    const Queued *item = &queue[delivered % QUEUE_MAX];
    Cable *cable = &cables[item->cable];
    delivered += !again;
    store_report(&store, &item->report, kernel_link(cable), now);
    if (item->report.event != EVENT_CACHED)
        cable->heard[item->listener] = item->heard;
}

static void change_link(Cable *cable) {
    Link *link = &cable->link;
    unsigned kind = random_below(12);
    cable->stay++;
    cable->place = (char)('a' + random_below(26));
    if (!cable->exists || kind == 0) { /* a new link gets the same index and count */
        link->stamp.address = random_number();
        cable->exists = link->up = true;
    } else if (kind == 1) {
        cable->exists = false;
    } else if (kind < 5 || !link->up) {
        link->stamp.carrier_changes++;
        link->up = !link->up;
    } else { /* down and up again, too quickly to be seen */
        link->stamp.carrier_changes += 2;
    }
    if (running)
        store_link(&store, link->stamp.index, kernel_link(cable), now);
}

static void stop_or_start(void) {
    Problem problem;
    running = !running;
    if (!running) {
        if (random_below(2))
            store_stop(&store, now);
        saved = state_write(&store, SD_ID128_NULL);
        store_clear(&store);
        return;
    }
    REQUIRE(state_read(written(&saved), SD_ID128_NULL, &store, &problem), "%s", problem.text);
    free(saved.data);
    store_start(&store, now);
    for (Cable *cable = cables; cable < cables + CABLES; cable++)
        store_link(&store, cable->link.stamp.index, kernel_link(cable), now);
}

static void happen(void) {
    Cable *cable = &cables[random_below(CABLES)];
    unsigned dice = random_below(100);
    now += 1 + random_below(1000);
    if (dice < 20)
        enqueue(cable, EVENT_LIVE);
    else if (dice < 26)
        enqueue(cable, EVENT_CACHED);
    else if (dice < 30)
        enqueue(cable, dice % 2 ? EVENT_RELEASED : EVENT_EXPIRED);
    else if (dice < 72)
        deliver(dice == 30);
    else if (dice < 84)
        change_link(cable);
    else if (dice < 85 || (!running && dice < 96))
        stop_or_start();
    else
        now += (random_below(100) ? random_below(60) : 100000) * SECOND;
    if (running && store_deadline(&store) <= now)
        store_expire(&store, now);
}

/* Of the answers that still hold: wired first, then DHCPv4, then by name, then the newest. */
static char expected_place(void) {
    const Heard *best = NULL;
    unsigned best_rank = 0;
    for (unsigned c = 0; c < CABLES; c++)
        for (unsigned l = 0; l < LISTENERS; l++) {
            const Heard *heard = &cables[c].heard[l];
            unsigned rank = 100 * cables[c].link.wireless + 10 * (l / 2) + c;
            if (!heard->place || heard->stay != cables[c].stay || heard->until <= now)
                continue;
            if (!best || rank < best_rank || (rank == best_rank && heard->at > best->at)) {
                best = heard;
                best_rank = rank;
            }
        }
    return (char)(best ? best->place : 0);
}

TEST(test_no_stale_place_is_shown_and_no_good_one_lost) {
    unsigned with_place = 0, without = 0;
    uint64_t last_serial = 0;
    char last_place = 0;
    bool restarted = false;

    for (unsigned event = 0; event < EVENTS; event++) {
        happen();
        restarted |= !running;
        if (!running)
            continue;
        const Answer *answer = store.shown.parts[PART_CIVIC];
        char place = (char)(answer ? *answer->location.civic->renditions[0].values[ELEMENT_RD] : 0),
             expected = expected_place();
        REQUIRE(place == expected || !place, "event %u: a stale place is shown", event);
        REQUIRE(place == expected, "event %u: a good place is lost", event);
        REQUIRE(place != last_place || restarted ? store.serial > last_serial
                                                 : store.serial >= last_serial,
                "event %u: the serial did not grow", event);
        ++*(place ? &with_place : &without);
        last_serial = store.serial;
        last_place = place;
        restarted = false;
    }
    ck_assert_uint_ge(with_place + without, 1000000);
    ck_assert(with_place > 200000 && without > 200000);
}

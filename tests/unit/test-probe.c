/* The probe's timing, in simulated time, and the parts of its parsers that peers rarely reach. */
#include "probe/dhcp.h"
#include "probe/schedule.h"
#include "probe/udp.h"
#include "support.h"

#define DAY (86400 * SECOND)

static Time now = SECOND;
static unsigned counts[ACTION_RELEASE + 1];

static void run_until(Schedule *schedule, Time end) {
    while (schedule_deadline(schedule) <= end) {
        now = schedule_deadline(schedule) > now ? schedule_deadline(schedule) : now;
        counts[schedule_act(schedule, now, (uint32_t)random_number())]++;
    }
    now = end;
}

TEST_EACH(test_retries_follow_the_rfcs_and_end, 2) {
    Schedule schedule = { .protocol = _i ? PROTOCOL_DHCP6 : PROTOCOL_DHCP4 };
    schedule_restart(&schedule, now, 999999);
    ck_assert_uint_eq(schedule_deadline(&schedule), _i ? now + 999999 : now);
    run_until(&schedule, schedule_deadline(&schedule));
    for (Time gap = _i ? SECOND : 4 * SECOND; gap <= 32 * SECOND; gap *= 2) {
        ck_assert_int_le(llabs((int64_t)(schedule_deadline(&schedule) - now - gap)),
                         (int64_t)(_i ? gap / 10 : SECOND));
        run_until(&schedule, schedule_deadline(&schedule));
    }
    run_until(&schedule, 100 * DAY);
    ck_assert(counts[ACTION_ASK] == 1 && counts[ACTION_REPEAT] == (_i ? 6 : 4) &&
              counts[ACTION_WITHDRAW] == 0);
}

TEST(test_network_without_a_location_costs_one_packet) {
    Schedule schedule = { .protocol = PROTOCOL_DHCP4 };
    schedule_restart(&schedule, now, 0);
    run_until(&schedule, now);
    schedule_answered_empty(&schedule, now);
    run_until(&schedule, 100 * DAY);
    ck_assert(counts[ACTION_ASK] == 1 && counts[ACTION_REPEAT] == 0 &&
              counts[ACTION_WITHDRAW] == 1);
}

TEST(test_answer_is_renewed_before_it_runs_out_and_not_after) {
    Schedule schedule = { .protocol = PROTOCOL_DHCP4 };
    schedule_doubt(&schedule, now);
    schedule_answered(&schedule, now, now + DAY);
    ck_assert_uint_eq(schedule_deadline(&schedule), now + DAY / 2);
    run_until(&schedule, now + DAY);
    ck_assert(counts[ACTION_ASK] >= 5 && counts[ACTION_ASK] <= 12 && counts[ACTION_RELEASE] == 0);
    ck_assert_uint_eq(schedule_deadline(&schedule), NEVER);
}

TEST_EACH(test_silence_after_a_new_address_ends_the_answer_whatever_is_requested, 2) {
    Schedule schedule = { .protocol = PROTOCOL_DHCP6 };
    if (_i) /* else the answer is an earlier run's */
        schedule_answered(&schedule, now, NEVER);
    schedule_restart(&schedule, now, 0);
    for (int i = 0; i < 4; i++) {
        run_until(&schedule, now + 20 * SECOND);
        schedule_request(&schedule, now);
    }
    ck_assert_uint_eq(counts[ACTION_RELEASE], 1);
}

TEST(test_requests_are_bounded_and_the_last_is_not_lost) {
    Schedule schedule = { .protocol = PROTOCOL_DHCP4 };
    for (int i = 0; i < 9500; i++) {
        schedule_request(&schedule, now);
        run_until(&schedule, now + 10 * MILLISECOND);
    }
    ck_assert_uint_eq(counts[ACTION_ASK], 3 + 9);
    run_until(&schedule, now + DAY);
    ck_assert_uint_eq(counts[ACTION_ASK], 3 + 10);
}

TEST(test_pieces_join_in_the_order_options_file_sname) {
    static OptionStorage storage;
    uint8_t packet[256] = { 2, 1,   6,   [44] = 99,  1,   'c', 255, [108] = 0, 99,
                            1, 'b', 255, [236] = 99, 130, 83,  99,  53,        1,
                            5, 52,  1,   3,          99,  1,   'a', 255 };
    const char *const joined[] = { "a", "ab", "ac", "abc" };
    for (uint8_t overload = 0; overload < 4; overload++) {
        Report report = { 0 };
        packet[245] = overload;
        ck_assert(dhcp4_read_answer(BYTES_OF(packet), &(Question){ 0 }, &storage, &report));
        ck_assert(bytes_equal(report.options[0].bytes, bytes_of_text(joined[overload])));
    }
    packet[45] = 200;
    ck_assert(!dhcp4_read_answer(BYTES_OF(packet), &(Question){ 0 }, &storage, &(Report){ 0 }));
}

TEST(test_dhcp6_refresh_time_is_the_lifetime_and_a_failure_is_no_answer) {
#define REPLY "07000000 0001000a00030001000000000000 00020001ff "
    Report report = { 0 };
    ck_assert(dhcp6_read_answer(from_hex(REPLY "0020000400001c20"), &(Question){ 0 }, &report));
    ck_assert_uint_eq(report.lifetime, 7200);
    ck_assert(dhcp6_read_answer(from_hex(REPLY "0020000400000001 000d00020000"), &(Question){ 0 },
                                &report));
    ck_assert_uint_eq(report.lifetime, 600);
    ck_assert(!dhcp6_read_answer(from_hex(REPLY "000d00020001"), &(Question){ 0 }, &report));
}

TEST(test_ipv4_datagram_with_a_wrong_checksum_is_dropped) {
#define IP_HEADER "4500001f0000000040110000 c0000201 c0000209 00430044000b"
    ck_assert(bytes_equal(udp_payload_of_ipv4(from_hex(IP_HEADER "b6e3 616263")), BYTES("abc")));
    ck_assert_uint_eq(udp_payload_of_ipv4(from_hex(IP_HEADER "b6e3 616264")).size, 0);
    ck_assert_uint_eq(udp_payload_of_ipv4(from_hex(IP_HEADER "0000 6162")).size, 0);
}

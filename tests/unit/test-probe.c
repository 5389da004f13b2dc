/* The probe's timing, in simulated time, and the parts of its parsers that peers rarely reach. */
#include "probe/dhcp.h"
#include "probe/schedule.h"
#include "probe/udp.h"
#include "support.h"

#define DAY (86400 * SECOND)
#define HOUR (3600 * SECOND)

static Time now = SECOND;
static unsigned counts[ACTION_COUNT];
static Schedule schedule;

static void run_until(Time end) {
    while (schedule_deadline(&schedule) <= end) {
        now = time_later(schedule_deadline(&schedule), now);
        counts[schedule_act(&schedule, now, (uint32_t)random_number())]++;
    }
    now = end;
}

static void begin(void) {
    schedule = schedule_new((Pace){ 0, 250 * MILLISECOND });
    schedule_restart(&schedule, now, 0);
    run_until(now);
}

/* The next question must come within a tenth of `gap`. */
static void expect_question_after(Time gap) {
    Time start = now;
    unsigned sent = counts[ACTION_ASK] + counts[ACTION_REPEAT];
    while (counts[ACTION_ASK] + counts[ACTION_REPEAT] == sent)
        run_until(schedule_deadline(&schedule));
    ck_assert_uint_le(now - start, gap);
    ck_assert_uint_ge(now - start, gap - gap / 10);
}

TEST(test_silence_is_asked_again_for_ever_with_gaps_that_double_up_to_an_hour) {
    begin();
    for (Time gap = 250 * MILLISECOND; now < 100 * DAY; gap = time_earlier(2 * gap, HOUR))
        expect_question_after(gap);
    ck_assert(counts[ACTION_REPORT_SILENCE] == 1 && counts[ACTION_WITHDRAW] == 0);
}

TEST(test_network_without_a_location_costs_a_packet_an_hour) {
    begin();
    for (Time gap = 60 * SECOND; now < 100 * DAY; gap = time_earlier(2 * gap, HOUR)) {
        schedule_answered_empty(&schedule, now);
        run_until(now + SECOND);
        expect_question_after(gap);
    }
    ck_assert_uint_eq(counts[ACTION_REPEAT] + counts[ACTION_REPORT_SILENCE], 0);
    ck_assert_uint_eq(counts[ACTION_WITHDRAW], counts[ACTION_ASK] - 1);
}

TEST_EACH(test_answer_is_asked_again_hourly_or_before_it_runs_out, 3) {
    const Time lifetimes[] = { NEVER, DAY, 600 * SECOND };
    begin();
    schedule_answered(&schedule, now, _i == 0 ? NEVER : now + lifetimes[_i]);
    expect_question_after(_i == 2 ? 300 * SECOND : HOUR);
    ck_assert_uint_eq(counts[ACTION_RELEASE], 0);
}

TEST(test_first_question_is_spread_and_a_link_that_cannot_ask_plans_nothing) {
    schedule = schedule_new((Pace){ SECOND, SECOND });
    schedule_request(&schedule, now);
    schedule_renewed(&schedule, now);
    ck_assert_uint_eq(schedule_deadline(&schedule), NEVER);
    schedule_restart(&schedule, now, 999999);
    ck_assert_uint_eq(schedule_deadline(&schedule), now + 999999);
}

TEST(test_renewal_brings_one_question_with_or_without_the_hooks_wish) {
    begin();
    for (unsigned with_hook = 0; with_hook < 2; with_hook++) {
        schedule_answered(&schedule, now, NEVER);
        run_until(now + 60 * SECOND);
        schedule_renewed(&schedule, now);
        if (with_hook)
            schedule_request(&schedule, now);
        run_until(now + 20 * SECOND);
        ck_assert_uint_eq(counts[ACTION_ASK], 2 + with_hook);
    }
}

TEST(test_silence_after_a_new_address_ends_the_answer_whatever_is_requested) {
    begin();
    schedule_answered(&schedule, now, NEVER);
    schedule_restart(&schedule, now, 0);
    for (int i = 0; i < 4; i++) {
        run_until(now + 20 * SECOND);
        schedule_request(&schedule, now);
    }
    ck_assert_uint_eq(counts[ACTION_RELEASE], 1);
}

TEST(test_requests_are_bounded_and_the_last_is_not_lost) {
    begin();
    for (int i = 0; i < 9500; i++) {
        schedule_answered(&schedule, now, NEVER);
        schedule_request(&schedule, now);
        run_until(now + 10 * MILLISECOND);
    }
    ck_assert_uint_eq(counts[ACTION_ASK], 1 + 3 + 9);
    run_until(now + 10 * SECOND);
    ck_assert_uint_eq(counts[ACTION_ASK], 1 + 3 + 10);
}

TEST(test_request_on_a_silent_network_costs_one_packet) {
    begin();
    run_until(now + DAY);
    unsigned before = counts[ACTION_REPEAT];
    schedule_request(&schedule, now);
    run_until(now + HOUR / 2);
    ck_assert_uint_eq(counts[ACTION_REPEAT], before + 1);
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

#include <string.h>

#include "config/config.h"
#include "config/measure.h"
#include "support.h"

#define MANUAL "[Manual]\nCountry=US\n"
#define CLEAN                                                                                      \
    "[Daemon]\nInterfaces=en* "                                                                    \
    "wl*\n[Manual]\nCountry=US\nCity=Chicago\nLatitude=41.5\nLongitude=-87.6\nRadius=12.5\n"

static Config parse(const char *text) {
    Config config = { 0 };
    Problem problem;
    ck_assert_msg(config_parse("f", bytes_of_text(text), &config, &problem), "%s", problem.text);
    return config;
}

static const char *const spellings[] = {
    "\xef\xbb\xbf" CLEAN,
    "[Daemon]\r\nInterfaces=en* "
    "wl*\r\n[Manual]\r\nCountry=US\r\nCity=Chicago\r\nLatitude=41.5\r\nLongitude=-87.6\r\nRadius="
    "12.5",
    "[Daemon]\rInterfaces=en* "
    "wl*\r[Manual]\rCountry=US\rCity=Chicago\rLatitude=41.5\rLongitude=-87.6\rRadius=12.5\r",
    "[DAEMON]\ninterfaces=en*,wl* #1 uplink, never tap0\n[ manual ] # "
    "here\nCOUNTRY=us\na3=Chicago\nlatitude=41,5\nLONGITUDE=87.6 W\nradius=12,5 m\n",
    "[Daemon]\nInterfaces=\"en* wl*\"\n[Manual]\nCountry='US'\nCity=“Chicago” # "
    "HQ\nLatitude=\"41°30'N\"\nLongitude=87°36'0\"W\nRadius=12.5 # metres\n",
    "# Z\xfcrich\n[Daemon]\n  Interfaces = en* wl*\n\n[Manual]\n\tCountry : US\xc2\xa0\n  "
    "City\xc2\xa0= Chicago ; HQ\n  Latitude=N 41.5\n  Longitude=−87.6\n  Radius=12.5\n  Room=\n",
    CLEAN "City=Chicago\nRadius=12.50\n",
};

TEST_EACH(test_file_reads_the_same_however_it_was_saved, COUNT(spellings)) {
    CLEANUP(config_clear) Config clean = parse(CLEAN), config = parse(spellings[_i]);
    ck_assert_uint_eq(config.n_interfaces, 2);
    ck_assert_str_eq(config.interfaces[1], "wl*");
    ck_assert(bytes_equal(written(&config.manual_civic), BYTES("\2US\3\7Chicago")));
    ck_assert(bytes_equal(written(&config.manual_circle), written(&clean.manual_circle)));
}

TEST(test_manual_circle_keeps_the_radius_as_entered) {
    CLEANUP(config_clear) Config config = parse(CLEAN "Altitude=-3,5\n");
    AUTO_JSON json_object *reading = reading_of(OPTION_CIRCLE, written(&config.manual_circle));
    ck_assert_pstr_eq(text_at(reading, "/coordinates/radius_m"), "12.5");
    ck_assert_pstr_eq(text_at(reading, "/coordinates/altitude_m"), "-3.5");
    ck_assert_double_eq_tol(number_at(reading, "/coordinates/longitude"), -87.6, 2e-8);
    ck_assert_str_eq(warning_codes(reading), "");
}

TEST(test_long_lines_are_read_whole) {
    AUTO_FREE char *text = text_format("#%3000s=\n" MANUAL "LOC=%1000s%0255d\n", "x", "", 7);
    CLEANUP(config_clear) Config config = parse(text);
    ck_assert_uint_eq(config.manual_civic.size, 3 + 2 + 255);
    ck_assert_int_eq(config.manual_civic.data[259], '7');
}

static const char *const values[][3] = {
    { "Unit=Suite #12", "/civic/address/UNIT", "Suite #12" },
    { "Unit=\"A # B ; C\"", "/civic/address/UNIT", "A # B ; C" },
    { "City='s-Hertogenbosch", "/civic/address/A3", "'s-Hertogenbosch" },
    { "Building=\"A\" wing", "/civic/address/BLD", "\"A\" wing" },
    { "LOC=a=b: c", "/civic/address/LOC", "a=b: c" },
    { "City[en]=Munich\nLanguage=de\nCity=München", "/civic/renditions/1/address/A3", "Munich" },
    { "City=A\nCity[ja-kana]=B", "/civic/renditions/1/script", "Kana" },
    { "City[ja-Kana]=B\nCity[en]=A", "/civic/renditions/1/script", "Latn" },
    { "What=Network-Element", "/civic/what", "network-element" },
};

TEST_EACH(test_value_arrives_in_the_address, COUNT(values)) {
    AUTO_FREE char *text = text_format(MANUAL "%s\n", values[_i][0]);
    CLEANUP(config_clear) Config config = parse(text);
    AUTO_JSON json_object *reading = reading_of(99, written(&config.manual_civic));
    ck_assert_pstr_eq(text_at(reading, values[_i][1]), values[_i][2]);
}

static const char *const mistakes[][2] = {
    { "[Daemon]\n\nInterface=eth0\n",
      "f:3: Interface: unknown key 'Interface'; did you mean 'Interfaces'?" },
    { "[Deamon]\nLanguage=en\n",
      "f:2: Language: unknown section 'Deamon'; did you mean 'Daemon'?" },
    { "ReadGroup=root\n", "f:1: ReadGroup: this key belongs under [Daemon]" },
    { "[Probe]\nCity=X\n", "f:2: City: this key belongs under [Manual]" },
    { "[Manual]\nLldp=no\n", "f:2: Lldp: this key belongs under [Probe]" },
    { "[Daemon]\nReadGroup=no-such-group\n", "f:2: ReadGroup: there is no group" },
    { "[Daemon]\nLanguage=German\n", "f:2: Language: 'German' is not a language tag" },
    { "[Daemon]\nInterfaces=!docker0\n", "f:2: Interfaces: '!docker0': a pattern cannot exclude" },
    { "[Daemon]\nInterfaces=a\nInterfaces=b\n", "f:3: Interfaces: given twice" },
    { "[Probe]\nLldp=yes\n", "f:2: Lldp: 'yes' is not one of: listen, no, announce" },
    { "[Daemon\n", "f:1: [Daemon: expected KEY=VALUE" },
    { "[Manual] Use=override\n", "f:1: [Manual] Use=override: expected" },
    { MANUAL "Chicago\n", "f:3: Chicago: expected KEY=VALUE" },
    { MANUAL "Stret=X\n", "f:3: Stret: unknown key 'Stret'; did you mean 'Street'?" },
    { MANUAL "Zip=1\n", "did you mean 'Postcode'?" },
    { MANUAL "Lat=1\n", "did you mean 'Latitude'?" },
    { MANUAL "City=Z\xfcrich\n", "f:3: City: the text is not UTF-8 (Latin-1" },
    { MANUAL "City=A\nA3=B\n", "f:4: A3: given twice" },
    { MANUAL "Country=CA\n", "f:3: Country: given twice" },
    { MANUAL "Language=de\nCity=A\nCity[de]=B\n", "A3 in language de is given twice" },
    { MANUAL "Unit=Apt # 4\n", "f:3: Unit: the '#' may start a comment" },
    { MANUAL "City=\"Chicago\n", "f:3: City: the quote is not closed" },
    { MANUAL "City=a\033b\n", "f:3: City: the value has a control character" },
    { MANUAL "City[e n]=X\n", "is not a language tag" },
    { MANUAL "Radius[en]=1\n", "the same in every language" },
    { MANUAL "Latitude=1\n", "f: [Manual]: Latitude= needs Longitude=" },
    { MANUAL "Radius=1\n", "Radius= needs Latitude=" },
    { MANUAL "Latitude=0\nLongitude=0\n", "never filled in" },
    { MANUAL "Latitude=91\n", "f:3: Latitude: '91' is beyond 90" },
    { MANUAL "Latitude=87 W\n", "is not an angle" },
    { MANUAL "Latitude=48°08'15s\n", "is not an angle" },
    { MANUAL "Latitude=nan\n", "is not an angle" },
    { MANUAL "Latitude=1e1\n", "is not an angle" },
    { MANUAL "Latitude=41 60\n", "is not an angle" },
    { MANUAL "Latitude=41.5, 12.1\n", "is two angles" },
    { MANUAL "City[English]=X\n", "'English' is not a language tag" },
    { MANUAL "Longitude=-87.6 W\n", "both a sign and a hemisphere" },
    { MANUAL "Radius=1,500\n", "may mean 1.5 or 1500" },
    { MANUAL "Radius=0\n", "is not between" },
    { MANUAL "Radius=3 miles\n", "is not a length" },
    { MANUAL "Datum=ED50\n", "is not one of: WGS84" },
    { "[Manual]\nCountry=USA\n", "two-letter" },
    { "[Manual]\nCountry=uk\n", "is GB" },
    { "[Manual]\nCity=X\n", "needs Country=" },
    { "[Manual]\nUse=override\n", "Use=override needs" },
};

TEST_EACH(test_mistake_is_named_and_changes_nothing, COUNT(mistakes)) {
    CLEANUP(config_clear) Config config = parse(CLEAN);
    Problem problem;
    ck_assert(!config_parse("f", bytes_of_text(mistakes[_i][0]), &config, &problem));
    assert_contains(problem.text, mistakes[_i][1]);
    ck_assert_uint_eq(config.n_interfaces, 2);
}

TEST(test_utf16_is_refused_by_name) {
    Config config = { 0 };
    Problem problem;
    ck_assert(!config_parse("f", BYTES("\xff\xfe[\0D\0"), &config, &problem));
    assert_contains(problem.text, "UTF-16");
}

static const char *const latitudes[] = {
    "-33.8575",          "-33,8575",  "33.8575 S",  "s33.8575",     "33.8575°S",   "33°51'27\"S",
    "33° 51′ 27″ south", "-33 51 27", "33:51:27 S", "S 33° 51,45'", "33°51'27''S",
};

TEST_EACH(test_angle_reads_as_people_type_it, COUNT(latitudes)) {
    double degrees;
    Problem problem;
    ck_assert_msg(measure_latitude(latitudes[_i], &degrees, &problem), "%s", problem.text);
    ck_assert_double_eq_tol(degrees, -33.8575, 1e-12);
}

TEST(test_sign_survives_between_zero_and_minus_one) {
    double degrees;
    Problem problem;
    ck_assert(measure_longitude("-0° 7' 30\"", &degrees, &problem));
    ck_assert_double_eq_tol(degrees, -0.125, 1e-12);
}

TEST(test_tunnel_counts_only_when_named) {
    CLEANUP(config_clear)
    Config none = parse(""), all = parse("[Daemon]\nInterfaces=br0 *"),
           named = parse("[Daemon]\nInterfaces=eth0 tap*");
    const Link tap = { .name = "tap0", .master = "br0", .leads = LEADS_TO_TUNNEL },
               port = { .name = "eth1", .master = "br0" };
    ck_assert_int_eq(config_rank(&none, &tap), -1);
    ck_assert_int_eq(config_rank(&all, &tap), -1);
    ck_assert_int_eq(config_rank(&named, &tap), 1);
    ck_assert_int_eq(config_rank(&none, &port), 0);
    ck_assert_int_eq(config_rank(&all, &port), 0);
    ck_assert_int_eq(config_rank(&named, &port), -1);
}

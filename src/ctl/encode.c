/* geolocctl encode: a place becomes the lines for a DHCP server. */
#include "base/hex.h"
#include "base/spelling.h"
#include "base/text.h"
#include "ctl/place-input.h"
#include "ctl/servers.h"
#include "render/address.h"

#define PLACE_OPTIONS 5 /* 99, 123, 144, 36 and 63 */

typedef struct Encoded {
    RawOption options[PLACE_OPTIONS];
    uint8_t bytes[PLACE_OPTIONS][OPTION_SIZE_MAX];
    size_t count;
} Encoded;

static bool carries_place(const Option *option) {
    return option->variable && option->content != CONTENT_LOST_SERVER &&
           option->content != CONTENT_ACCESS_DOMAIN;
}

static bool is_wanted(const Call *call, const Option *option) {
    bool ipv4 = call->flags[FLAG_IPV4], ipv6 = call->flags[FLAG_IPV6];
    return carries_place(option) &&
           (!call->flags[FLAG_OPTION] || text_equal(call->flags[FLAG_OPTION], option->label)) &&
           (ipv4 == ipv6 || ipv6 == (option->protocol == PROTOCOL_DHCP6));
}

static bool encode(const Call *call, const Place *place, Format format, Encoded *encoded,
                   Problem *problem) {
    const Option *lacking = NULL;
    for (const Option *option = known_options; option->code; option++) {
        if (!is_wanted(call, option))
            continue;
        if (!place_has(place, option->content)) {
            lacking = option;
            continue;
        }
        Writer writer = WRITER_ON(encoded->bytes[encoded->count]);
        if (!place_encode(place, option->content, &writer, problem))
            return false;
        encoded->options[encoded->count] =
            (RawOption){ .option = option, .bytes = written(&writer) };
        if (!server_can_send(format, &encoded->options[encoded->count++], problem))
            return false;
    }
    if (encoded->count == 0 && lacking && call->flags[FLAG_OPTION])
        return fail(problem, "option %u needs %s", lacking->code,
                    lacking->content == CONTENT_CIVIC ? "an address, with Country="
                                                      : "Latitude= and Longitude=");
    return encoded->count > 0 ||
           fail(problem,
                "there is no place; give Country= and an address, or Latitude= and Longitude=");
}

/* Says on standard error what a client will make of the bytes. */
static void read_back(const Place *place, const Encoded *encoded) {
    Warnings warnings = 0;
    unsigned told = 0;
    bool point_told = false;
    for (const RawOption *raw = encoded->options; raw < encoded->options + encoded->count; raw++) {
        CLEANUP(location_clear) Location location = { 0 };
        if (told & 1U << raw->option->content || !location_add(&location, raw))
            continue;
        told |= 1U << raw->option->content;
        warnings |= location.warnings[PART_CIVIC] | location.warnings[PART_COORDINATES];
        if (location.civic) {
            AUTO_FREE char *line =
                address_line(location.civic->country, civic_rendition(location.civic, 0));
            log_at(LOG_INFO, "the address reads: %s", line);
            continue;
        }
        if (!point_told)
            log_at(
                LOG_INFO, "the point reads: %s, %s",
                print_rounded(coordinates_degrees(location.coordinates->latitude.value), 7).text,
                print_rounded(coordinates_degrees(location.coordinates->longitude.value), 7).text);
        point_told = true;
        if (!isnan(place->radius)) {
            log_at(LOG_INFO, "the radius of %g m becomes %s m in option %u", place->radius,
                   print_radius(location.coordinates->radius_dm).text, raw->option->code);
        }
    }
    for (Warning warning = 0; warning < WARNING_COUNT; warning++)
        if (warnings & WARN(warning))
            log_at(LOG_WARNING, "clients will warn: %s", warning_texts[warning].message);
}

static bool check_usage(const Call *call, Format *format, Problem *problem) {
    int choice = call->flags[FLAG_FORMAT] ? spelling_choose(call->flags[FLAG_FORMAT], format_names,
                                                            FORMAT_COUNT, problem)
                                          : FORMAT_HEX;
    if (choice < 0)
        return fail(problem, "--format: %s", problem->text);
    *format = (Format)choice;
    if (!place_input_check(call, problem))
        return false;
    if (call->n_words == 0 && !call->flags[FLAG_FILE])
        return fail(problem, "give the place as KEY=VALUE words or with --file; see geolocctl(1)");
    for (const Option *option = known_options; option->code; option++)
        if (is_wanted(call, option))
            return true;
    return fail(problem, "--option takes 99, 123 or 144 for DHCPv4, and 36 or 63 for DHCPv6");
}

int command_encode(Call *call) {
    static Encoded encoded;
    PlaceKeys keys = { .place = PLACE_EMPTY };
    Format format = FORMAT_HEX;
    Problem problem;
    if (!check_usage(call, &format, &problem))
        return COMPLAIN(EXIT_USAGE, "%s", problem.text);

    bool done = place_input_read(call, &keys, &problem) && place_keys_finish(&keys, &problem) &&
                encode(call, &keys.place, format, &encoded, &problem);
    if (done)
        read_back(&keys.place, &encoded);
    if (done && server_crowds_packet(encoded.options, encoded.count, &problem))
        log_at(LOG_WARNING, "%s", problem.text);
    place_keys_clear(&keys);
    if (!done)
        return COMPLAIN(EXIT_FAILURE, "%s", problem.text);

    if (format == FORMAT_HEX && call->flags[FLAG_OPTION]) {
        AUTO_FREE char *hex = hex_format(encoded.options[0].bytes, 0);
        puts(hex);
    } else {
        server_print(stdout, format, encoded.options, encoded.count);
    }
    return EXIT_SUCCESS;
}

/* geolocctl decode: reads pasted option bytes, with no daemon. */
#include <errno.h>
#include <string.h>

#include "ctl/command.h"
#include "location/hex.h"
#include "location/text.h"
#include "render/json.h"
#include "system/file.h"

#define INPUT_SIZE_MAX ((size_t)64 * 1024)
#define LLDP_TLV_ORGANIZATIONAL 127

static const Option *option_by_label(const char *label) {
    for (const Option *option = known_options; option->code; option++)
        if (option->protocol != PROTOCOL_MANUAL && strcasecmp(option->label, label) == 0)
            return option;
    return NULL;
}

static bool read_input(const Call *call, Contents *input, Problem *problem) {
    if (call->n_words == 2 && text_equal(call->words[1], "-")) {
        int r = file_read_fd(STDIN_FILENO, INPUT_SIZE_MAX, input);
        if (r == -EFBIG)
            return fail(problem, "the input is longer than %zu bytes", INPUT_SIZE_MAX);
        if (r < 0)
            return fail(problem, "cannot read the input: %s", strerror(-r));
        return strlen(input->data) == input->size ||
               fail(problem,
                    "the input has NUL bytes, as UTF-16 and raw data do; give hex digits as UTF-8");
    }
    FILE *joined = must(open_memstream(&input->data, &input->size));
    for (size_t i = 1; i < call->n_words; i++)
        fprintf(joined, "%s%s", i > 1 ? " " : "", call->words[i]);
    fclose(joined);
    return true;
}

/* A location TLV may be pasted whole, from its OUI on, or from its format byte on. */
static Bytes strip_lldp_header(Bytes bytes) {
    static const uint8_t location_subtype[] = { 0x00, 0x12, 0xbb, 0x03 };
    Reader reader = { .bytes = bytes };
    uint64_t header = read_number(&reader, 2);
    if (header >> 9 == LLDP_TLV_ORGANIZATIONAL && (header & 0x1ff) == reader_left(&reader))
        bytes = reader_rest(&reader);
    return bytes_start_with(bytes, BYTES_OF(location_subtype))
               ? bytes_after(bytes, sizeof location_subtype)
               : bytes;
}

static Bytes strip_header(const Option *option, Bytes bytes) {
    if (option->content == CONTENT_LLDP_MED)
        return strip_lldp_header(bytes);
    /* Sixteen bytes of coordinates can look like a header by chance. */
    bool coordinates =
        option->content == CONTENT_RESOLUTION || option->content == CONTENT_UNCERTAINTY;
    return coordinates && bytes.size == COORDINATES_SIZE
               ? bytes
               : bytes_after(bytes, option_header_size(option, bytes));
}

static int refuse(const Call *call, const char *text, const char *cause) {
    uint8_t scratch[1];
    Problem problem;
    bool maybe_decimal = !call->flags[FLAG_DECIMAL] && strchr(text, ' ') &&
                         decimal_parse(text, &WRITER_ON(scratch), &problem);
    return COMPLAIN(EXIT_FAILURE, "%s%s", cause,
                    maybe_decimal ? " (if these bytes are decimal, add --decimal)" : "");
}

static int show_pidf(const Call *call, const Option *option, const Location *location,
                     const PidfOptions *options) {
    View view = view_of(location);
    Problem problem;
    for (Part part = 0; part < PART_COUNT; part++)
        view.origins[part] = (Origin){ .protocol = option->protocol, .obtained = call->screen.now };
    AUTO_FREE char *document = pidf_render(&view, options, call->screen.now, &problem);
    if (!document)
        return COMPLAIN(EXIT_NO_LOCATION, "%s", problem.text);
    fputs(document, stdout);
    return EXIT_SUCCESS;
}

static bool check_flags(const Call *call, PidfOptions *options, Problem *problem) {
    if (call->flags[FLAG_PIDF_LO] && call->flags[FLAG_JSON])
        return fail(problem, "give --json or --pidf-lo, not both");
    for (Flag flag = FLAG_ENTITY; flag < FLAG_COUNT; flag++)
        if (call->flags[flag] && !call->flags[FLAG_PIDF_LO])
            return fail(problem, "pidf-lo's options need --pidf-lo");
    return call_pidf_options(call, options, problem) || fail(problem, "--%s", problem->text);
}

static int show(const Call *call, const Location *location) {
    AUTO_JSON json_object *reading = json_of_location(location);
    if (call->flags[FLAG_JSON])
        puts(tree_print(reading, true));
    else
        status_print_parts(&call->screen, reading);
    return EXIT_SUCCESS;
}

int command_decode(Call *call) {
    const Option *option = option_by_label(call->words[0]);
    if (!option)
        return COMPLAIN(EXIT_USAGE,
                        "'%s' is not 99, 123, 144, 137, 213, 36, 63, 51, 57, 37 or lldp",
                        call->words[0]);

    AUTO_CONTENTS Contents input = { 0 };
    uint8_t buffer[OPTION_SIZE_MAX + 8]; /* past the limit even without a header */
    Writer bytes = WRITER_ON(buffer);
    PidfOptions pidf;
    Problem problem;
    if (!check_flags(call, &pidf, &problem))
        return COMPLAIN(EXIT_USAGE, "%s", problem.text);
    if (!read_input(call, &input, &problem))
        return COMPLAIN(EXIT_FAILURE, "%s", problem.text);
    if (!(call->flags[FLAG_DECIMAL] ? decimal_parse : hex_parse)(input.data, &bytes, &problem))
        return refuse(call, input.data, problem.text);

    CLEANUP(location_clear) Location location = { 0 };
    if (location_add(&location, &(RawOption){ .option = option,
                                              .bytes = strip_header(option, written(&bytes)) }))
        return call->flags[FLAG_PIDF_LO] ? show_pidf(call, option, &location, &pidf)
                                         : show(call, &location);
    AUTO_FREE char *cause = refusal_describe(&location.refusals[0]);
    return refuse(call, input.data, cause);
}

/* geolocctl: the command line for users and administrators. */
#include <errno.h>
#include <getopt.h>
#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "ctl/command.h"

#define TAKES(name) (1U << FLAG_##name)
#define PIDF_FLAGS (TAKES(COUNT) - TAKES(ENTITY))
#define ANY_NUMBER SIZE_MAX

typedef struct Command {
    const char *name, *synopsis, *summary;
    int (*run)(Call *call);
    unsigned flags;
    size_t least_words, most_words;
} Command;

/* clang-format off */
static const Command commands[] = {
    { "status", "[--json]",
      "Show where this machine is (the default)",
      command_status, TAKES(JSON), 0, 0 },
    { "watch", "[--json]",
      "Show it again at each change",
      command_watch, TAKES(JSON), 0, 0 },
    { "sources", "[--json]",
      "Show every source, and why it won or lost",
      command_sources, TAKES(JSON), 0, 0 },
    { "refresh", "",
      "Have geoloc-probe ask the network again",
      command_refresh, 0, 0, 0 },
    { "pidf-lo", "[--shape S] [--form F] [--entity URI] [--language L] [--allow-retransmission]",
      "Print the location for a SIP INVITE. S: circle, point, exact. F: both, civic, geodetic",
      command_pidf_lo, PIDF_FLAGS, 0, 0 },
    { "decode", "[--json | --pidf-lo] [--decimal] OPTION BYTES",
      "Read option 99, 123, 144, 137, 213, 36, 63, 51, 57, 37 or lldp from hex, or - for input",
      command_decode, TAKES(JSON) | TAKES(DECIMAL) | TAKES(PIDF_LO) | PIDF_FLAGS, 2, ANY_NUMBER },
    { "encode", "[--format F] [--option N] [--ipv4 | --ipv6] [--file FILE] [KEY=VALUE]...",
      "Turn a place into a DHCP server's lines. F: hex, dnsmasq, kea, dhcpd",
      command_encode, TAKES(FORMAT) | TAKES(OPTION) | TAKES(FILE) | TAKES(IPV4) | TAKES(IPV6),
      0, ANY_NUMBER },
    { "doctor", "",
      "Find out why there is no location, and what to do",
      command_doctor, 0, 0, 0 },
    { "setup", "[--undo] [--dry-run]",
      "Make the installed DHCP clients request the location",
      command_setup, TAKES(UNDO) | TAKES(DRY_RUN), 0, 0 },
};
/* clang-format on */

/* A Flag is its index here. */
static const struct option flags[] = {
    [FLAG_JSON] = { "json", no_argument, NULL, 0 },
    [FLAG_DECIMAL] = { "decimal", no_argument, NULL, 0 },
    [FLAG_UNDO] = { "undo", no_argument, NULL, 0 },
    [FLAG_DRY_RUN] = { "dry-run", no_argument, NULL, 0 },
    [FLAG_FORMAT] = { "format", required_argument, NULL, 0 },
    [FLAG_OPTION] = { "option", required_argument, NULL, 0 },
    [FLAG_FILE] = { "file", required_argument, NULL, 0 },
    [FLAG_IPV4] = { "ipv4", no_argument, NULL, 0 },
    [FLAG_IPV6] = { "ipv6", no_argument, NULL, 0 },
    [FLAG_PIDF_LO] = { "pidf-lo", no_argument, NULL, 0 },
    [FLAG_ENTITY] = { "entity", required_argument, NULL, 0 },
    [FLAG_SHAPE] = { "shape", required_argument, NULL, 0 },
    [FLAG_FORM] = { "form", required_argument, NULL, 0 },
    [FLAG_LANGUAGE] = { "language", required_argument, NULL, 0 },
    [FLAG_ALLOW_RETRANSMISSION] = { "allow-retransmission", no_argument, NULL, 0 },
    [FLAG_COUNT] = { "help", no_argument, NULL, 'h' },
    { "version", no_argument, NULL, 'V' },
    { 0 },
};

static int print_help(void) {
    puts("Usage: geolocctl [COMMAND] [OPTION]...\n");
    for (const Command *c = commands; c < commands + COUNT(commands); c++)
        printf("  %s%s%s\n      %s\n", c->name, *c->synopsis ? " " : "", c->synopsis, c->summary);
    puts("  --help, --version\n\n"
         "Exit status: 0 done, 1 failure or refused input, 2 wrong usage, 3 no location.\n"
         "See geolocctl(1).");
    return EXIT_SUCCESS;
}

static int dispatch(const char *name, Call *call) {
    Spelling spelling = { .word = name };
    const Command *command = commands;
    while (command < commands + COUNT(commands) && !spelling_matches(&spelling, command->name))
        command++;
    if (command == commands + COUNT(commands)) {
        Problem problem;
        spelling_fail(&spelling, "command", &problem);
        return COMPLAIN(EXIT_USAGE, "%s (see --help)", problem.text);
    }

    for (Flag flag = 0; flag < FLAG_COUNT; flag++)
        if (call->flags[flag] && !(command->flags & 1U << flag))
            return COMPLAIN(EXIT_USAGE, "%s does not take --%s", command->name, flags[flag].name);
    if (call->n_words < command->least_words || call->n_words > command->most_words)
        return COMPLAIN(EXIT_USAGE, "usage: geolocctl %s %s", command->name, command->synopsis);
    return command->run(call);
}

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return isatty(STDOUT_FILENO) && !(refusal && *refusal) && !text_equal(getenv("TERM"), "dumb");
}

static int run(int argc, char **argv) {
    Call call = { .screen = { stdout, wants_colour(), time(NULL) } };
    opterr = 0;
    for (int result, index = 0; (result = getopt_long(argc, argv, ":h", flags, &index)) >= 0;) {
        if (result == 'h')
            return print_help();
        if (result == 'V')
            return puts("geolocctl " VERSION) < 0;
        if (result == ':')
            return COMPLAIN(EXIT_USAGE, "%s needs a value", argv[optind - 1]);
        if (result != 0 && optopt > ' ')
            return COMPLAIN(EXIT_USAGE, "unknown option -%c (see --help)", optopt);
        if (result != 0)
            return COMPLAIN(EXIT_USAGE, "unknown option %s (see --help)", argv[optind - 1]);
        call.flags[index] = optarg ? optarg : "";
    }

    const char *name = optind < argc ? argv[optind++] : commands[0].name;
    call.words = argv + optind;
    call.n_words = (size_t)(argc - optind);
    return text_equal(name, "help") ? print_help() : dispatch(name, &call);
}

int main(int argc, char **argv) {
    int status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return COMPLAIN(EXIT_FAILURE, "cannot write the output: %s", strerror(errno));
    return status;
}

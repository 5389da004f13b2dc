/* geolocctl doctor: walks the chain from the daemon to the place, and names the first broken link.
 * Each check returns false once it has named one. */
#include <errno.h>
#include <string.h>

#include "base/text.h"
#include "config/config.h"
#include "ctl/block.h"
#include "ctl/clients.h"
#include "ctl/command.h"
#include "ctl/connection.h"
#include "ctl/processes.h"
#include "network/link-watch.h"

#define START_PROBE "Run 'systemctl enable --now geoloc-probe'"
#define ENCODE "'geolocctl encode' writes the DHCP server's lines"

#define FINE(doctor, ...) (status_line((doctor)->screen, PLAIN, "ok", __VA_ARGS__), true)
#define BROKEN(doctor, remedy, ...)                                                                \
    (status_line((doctor)->screen, CAUTION, "Problem", __VA_ARGS__),                               \
     status_line((doctor)->screen, STRONG, "Remedy", "%s", remedy), false)

typedef struct Doctor {
    const Screen *screen;
    Config config;
    json_object *document, *description;
    bool probe_asks;
} Doctor;

static json_object *find_item(json_object *parent, const char *list, const char *key,
                              const char *value) {
    json_object *items = tree_get(parent, list);
    for (size_t i = 0; i < tree_length(items); i++)
        if (text_equal(tree_get_text(tree_item(items, i), key), value))
            return tree_item(items, i);
    return NULL;
}

static json_object *find_source(const Doctor *doctor, const char *verdict) {
    return find_item(doctor->description, "sources", "verdict", verdict);
}

static const char *find_warning(const Doctor *doctor, Warning warning) {
    return tree_get_text(
        find_item(doctor->document, "warnings", "code", warning_texts[warning].code), "message");
}

static bool check_configuration(Doctor *doctor) {
    Problem problem;
    if (access(CONFIG_FILE, R_OK) < 0 && errno == EACCES)
        return FINE(doctor, CONFIG_FILE " is closed to you, so the defaults are assumed");
    return config_load(CONFIG_FILE, &doctor->config, &problem) ||
           BROKEN(doctor, "Mend that, then run 'systemctl reload-or-restart geolocd geoloc-probe'.",
                  "%s", problem.text);
}

static bool check_daemon(Doctor *doctor) {
    AUTO_BUS sd_bus *bus = NULL;
    Problem problem;
    Failure failure = connection_get(&bus, "Describe", false, &doctor->document, &problem);
    if (failure == FAILURE_NONE)
        failure = connection_get(&bus, "DescribeSources", false, &doctor->description, &problem);

    if (failure == FAILURE_NONE)
        return FINE(doctor, "geolocd is running");
    if (failure == FAILURE_DENIED)
        return BROKEN(doctor, "Run this as root, or join the group that ReadGroup= names.", "%s",
                      problem.text);
    if (!process_runs("geolocd"))
        return BROKEN(
            doctor,
            "Run 'systemctl enable --now geolocd'. If that fails, see 'journalctl -u geolocd'.",
            "geolocd is not running");
    return BROKEN(doctor,
                  "Check that the system bus runs and has read geoloc's policy ('systemctl reload "
                  "dbus'); see 'journalctl -u geolocd'.",
                  "geolocd runs, but does not answer on the system bus");
}

static bool check_hook(const Doctor *doctor, const Client *client) {
    const char *name = via_names[client->via];
    AUTO_CONTENTS Contents configuration = { 0 };
    AUTO_FREE char *remedy = text_format("Run 'geolocctl setup' as root, then %s.", client->reload);
    Problem problem;
    if (access(client->hook, R_OK) < 0)
        return BROKEN(doctor, "Install geoloc again, now that the client is there.",
                      "%s's hook %s is missing", name, client->hook);
    if (!client_read_configuration(client, &configuration, &problem))
        return FINE(doctor, "%s's hook is installed; %s was not checked: %s", name,
                    client->configuration, problem.text);
    if (!configuration.data || !block_is_in(client->via, configuration.data))
        return BROKEN(doctor, remedy,
                      "the request lines are missing from %s, so %s does not ask for the location",
                      client->configuration, name);
    return FINE(doctor, "%s has its hook and requests the location", name);
}

static bool check_udhcpc(const Doctor *doctor) {
    AUTO_FREE char *command = process_find("udhcpc");
    if (!command || !strstr(command, "geoloc/udhcpc.script") ||
        !(strstr(command, "99") || strstr(command, "144")))
        return BROKEN(doctor,
                      "Start it with '-s " UDHCPC_SCRIPT " -O 99 -O 123 -O 144 -O 137 -O 213'.",
                      "udhcpc runs without geoloc's hook script or request options");
    return FINE(doctor, "udhcpc has its hook and requests the location");
}

/* Something has to ask the network: the probe, or else a client with its hook. */
static bool check_askers(Doctor *doctor) {
    static const char *const programs[] = { "NetworkManager", "systemd-networkd", "connmand",
                                            "dhcpcd",         "dhclient",         "udhcpc" };
    enum { MANAGERS = 3 };
    const char *manager = NULL;
    for (size_t i = 0; i < COUNT(programs); i++)
        if (process_runs(programs[i])) {
            status_line(doctor->screen, PLAIN, "ok", "%s is running", programs[i]);
            manager = i < MANAGERS ? programs[i] : manager;
        }

    bool probe_runs = connection_is_bound(PROBE_SOCKET), hooked = false;
    doctor->probe_asks = probe_runs && !doctor->config.no_dhcp;
    if (doctor->probe_asks)
        return FINE(doctor, "geoloc-probe is running, so no hook is needed");
    for (const Client *client = clients; client < clients + COUNT(clients); client++)
        if (process_runs(via_names[client->via]) && !(hooked = check_hook(doctor, client)))
            return false;
    if (process_runs("udhcpc") && !(hooked = check_udhcpc(doctor)))
        return false;
    if (hooked)
        return true;
    return BROKEN(doctor,
                  probe_runs ? "Set Dhcp=yes under [Probe] in " CONFIG_FILE
                               ", and reload geoloc-probe."
                             : START_PROBE ".",
                  "geoloc-probe is %s, and %s%s", probe_runs ? "told not to ask" : "off",
                  manager ? manager : "no DHCP client is running",
                  manager ? " discards location options" : "");
}

static bool check_links(const Doctor *doctor) {
    CLEANUP(link_watch_close) LinkWatch links = { 0 };
    Link link, up = { 0 }, down = { 0 }, ignored = { 0 };
    int r = link_watch_open(&links);
    if (r < 0)
        return FINE(doctor, "the interfaces were not checked: %s", strerror(-r));
    for (size_t i = links.reader.table.count; i-- > 0;) {
        if (!link_table_describe(&links.reader.table, links.reader.table.entries[i].facts.index,
                                 &link))
            continue;
        if (config_rank(&doctor->config, &link) >= 0)
            *(link.up ? &up : &down) = link;
        else if (link.up && link.leads == LEADS_OUTSIDE)
            ignored = link;
    }

    json_object *source = find_source(doctor, "ignored");
    if (tree_get_flag(source, "has_place"))
        return BROKEN(doctor,
                      "If this machine really is where that network says, name the interface in "
                      "Interfaces= and reload geolocd.",
                      "%s has a location, but is ignored: %s", tree_get_text(source, "interface"),
                      tree_get_text(source, "why"));
    if (up.up)
        return FINE(doctor, "%s is up", up.name);
    if (ignored.up)
        return BROKEN(doctor,
                      "Add it to Interfaces= in " CONFIG_FILE
                      ", and reload geolocd and geoloc-probe.",
                      "%s is up, but ignored", ignored.name);
    return BROKEN(doctor, "Plug in the cable, or join the wireless network.", "%s is down",
                  down.name[0] ? down.name : "every interface");
}

static bool check_refusals(const Doctor *doctor) {
    const char *refusal = find_warning(doctor, WARNING_REFUSED_OPTION);
    return !refusal || BROKEN(doctor,
                              "Correct the option on the server; " ENCODE
                              ", and 'geolocctl sources' shows the bytes.",
                              "%s", refusal);
}

/* Reached only without a location, so it always finds a fault. */
static bool check_answers(const Doctor *doctor) {
    static const char *const endings[] = { "cached", "link-down", "expired", "released" };
    json_object *empty = find_source(doctor, "empty");
    if (!empty)
        empty = find_source(doctor, "used"); /* domains alone */
    if (empty)
        return BROKEN(doctor,
                      "Have the network's administrator serve one (" ENCODE
                      "), or enter it under [Manual] in " CONFIG_FILE ".",
                      "the server on %s answered, but sent no location",
                      tree_get_text(empty, "interface"));

    const char *remedy = doctor->probe_asks
                             ? "Run 'geolocctl refresh'. If nothing comes, check that the link has "
                               "an address and that no firewall drops DHCP."
                             : "Renew the lease. " START_PROBE
                               " to have a fresh answer after each replug.";
    for (size_t i = 0; i < COUNT(endings); i++) {
        json_object *source = find_source(doctor, endings[i]);
        if (source)
            return BROKEN(doctor, remedy, "the last answer on %s no longer holds: %s",
                          tree_get_text(source, "interface"), tree_get_text(source, "why"));
    }
    return BROKEN(doctor, remedy, "no server has answered yet");
}

static bool check_place(const Doctor *doctor) {
    json_object *sources = tree_get(doctor->description, "sources");
    const char *disagreement = find_warning(doctor, WARNING_SOURCES_DISAGREE);
    bool finds_building = false, manual = !tree_get(doctor->document, "interface");
    for (size_t i = 0; i < tree_length(sources); i++) {
        json_object *source = tree_item(sources, i);
        finds_building |= text_equal(tree_get_text(source, "verdict"), "used") &&
                          tree_get_flag(source, "finds_building");
    }
    if (!finds_building)
        return BROKEN(
            doctor,
            manual
                ? "Give [Manual] in " CONFIG_FILE
                  " a street or building, or coordinates within 1 km."
                : "Have the network send a street or building, or coordinates within 1 km; " ENCODE
                  ".",
            "the place is too coarse to send anyone to");
    if (disagreement)
        return BROKEN(doctor,
                      manual
                          ? "If [Manual] is right, leave the network's interface out of "
                            "Interfaces=; if not, correct it."
                          : "Correct the wrong server, or leave its interface out of Interfaces=.",
                      "%s", disagreement);
    status_line(doctor->screen, PLAIN, "ok", "the location is current%s",
                manual ? "; it was entered in " CONFIG_FILE : "");
    status_print_warnings(doctor->screen, doctor->document);
    return true;
}

static int examine(Doctor *doctor) {
    if (!check_configuration(doctor) || !check_daemon(doctor))
        return EXIT_FAILURE;
    if (status_is_current(doctor->document))
        return check_refusals(doctor) && check_place(doctor) ? EXIT_SUCCESS : EXIT_FAILURE;
    /* A refused option has come all the way, so the links before it are sound. */
    if (check_refusals(doctor) && check_askers(doctor) && check_links(doctor))
        check_answers(doctor);
    return EXIT_NO_LOCATION;
}

int command_doctor(Call *call) {
    Doctor doctor = { .screen = &call->screen };
    int status = examine(&doctor);
    tree_free(&doctor.document);
    tree_free(&doctor.description);
    config_clear(&doctor.config);
    return status;
}

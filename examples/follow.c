/* Prints the place at each change.
 *
 *   cc follow.c -o follow $(pkg-config --cflags --libs libsystemd)
 */
#include <stdio.h>
#include <string.h>
#include <systemd/sd-bus.h>

#define NAME "org.geoloc.Location1"
#define PATH "/org/geoloc/Location1"

/* Enters an a{sv}, and stops at the value of `wanted`. */
static int seek(sd_bus_message *message, const char *wanted) {
    const char *key;
    sd_bus_message_enter_container(message, 'a', "{sv}");
    while (sd_bus_message_enter_container(message, 'e', "sv") > 0 &&
           sd_bus_message_read(message, "s", &key) > 0) {
        if (strcmp(key, wanted) == 0)
            return 1;
        sd_bus_message_skip(message, "v");
        sd_bus_message_exit_container(message);
    }
    return 0;
}

/* Reads `key` of the object `part`, or with a NULL part, of the document itself. */
static int get(sd_bus_message *reply, const char *part, const char *key, const char *type,
               void *value) {
    sd_bus_message_rewind(reply, 1);
    if (part && !(seek(reply, part) && sd_bus_message_enter_container(reply, 'v', "a{sv}") > 0))
        return 0;
    return seek(reply, key) && sd_bus_message_read(reply, "v", type, value) > 0;
}

/* A place may have an address, coordinates or an ELIN, in any combination. */
static void print_place(sd_bus_message *reply) {
    const char *text;
    double latitude, longitude;
    if (reply && get(reply, "civic", "formatted", "s", &text))
        puts(text);
    else if (reply && get(reply, "coordinates", "latitude", "d", &latitude) &&
             get(reply, "coordinates", "longitude", "d", &longitude))
        printf("%.5f, %.5f\n", latitude, longitude);
    else if (reply && get(reply, NULL, "elin", "s", &text))
        printf("ELIN %s\n", text);
    else
        puts("no location");
    fflush(stdout);
}

/* A signal carries no place, so ask. A failed call means "no location", never "as before". */
static int show(sd_bus_message *signal, void *bus, sd_bus_error *unused) {
    sd_bus_message *call = NULL, *reply = NULL;
    sd_bus_message_new_method_call(bus, &call, NAME, PATH, NAME, "GetLocation");
    sd_bus_message_set_auto_start(call, !signal); /* do not revive a daemon that was stopped */
    sd_bus_call(bus, call, 1000000, NULL, &reply);
    print_place(reply);
    sd_bus_message_unref(reply);
    sd_bus_message_unref(call);
    return 0;
}

int main(void) {
    sd_bus *bus = NULL;
    /* Subscribe before the first call, so that no change falls between the two. */
    int r = sd_bus_open_system(&bus);
    if (r >= 0)
        r = sd_bus_match_signal(bus, NULL, NAME, PATH, NULL, "PropertiesChanged", show, bus);
    if (r >= 0)
        r = sd_bus_add_match(bus, NULL, "member='NameOwnerChanged',arg0='" NAME "'", show, bus);
    if (r >= 0)
        show(NULL, bus, NULL);
    while (r >= 0 && (r = sd_bus_process(bus, NULL)) >= 0)
        if (r == 0)
            r = sd_bus_wait(bus, UINT64_MAX);
    fprintf(stderr, "system bus: %s\n", strerror(-r));
    return 1;
}

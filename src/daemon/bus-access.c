#include "daemon/bus-access.h"

#include <grp.h>
#include <pwd.h>

#include "base/text.h"

typedef struct Check {
    sd_bus_message *call;
    const Config *config;
    sd_bus_message_handler_t method;
    void *userdata;
} Check;

typedef struct Caller {
    uint32_t uid;
    const void *groups; /* uint32_t each; NULL if the bus did not say */
    size_t groups_size;
} Caller;

static int read_credential(sd_bus_message *reply, Caller *caller) {
    const char *key;
    int r = sd_bus_message_read(reply, "s", &key);
    if (r < 0)
        return r;
    if (text_equal(key, "UnixUserID"))
        return sd_bus_message_read(reply, "v", "u", &caller->uid);
    if (!text_equal(key, "UnixGroupIDs"))
        return sd_bus_message_skip(reply, "v");
    r = sd_bus_message_enter_container(reply, 'v', "au");
    if (r >= 0)
        r = sd_bus_message_read_array(reply, 'u', &caller->groups, &caller->groups_size);
    return r < 0 ? r : sd_bus_message_exit_container(reply);
}

static int read_caller(sd_bus_message *reply, Caller *caller) {
    int r = sd_bus_message_enter_container(reply, 'a', "{sv}");
    while (r >= 0 && (r = sd_bus_message_enter_container(reply, 'e', "sv")) > 0) {
        r = read_credential(reply, caller);
        if (r >= 0)
            r = sd_bus_message_exit_container(reply);
    }
    return r;
}

static bool is_among(gid_t wanted, const uint32_t *groups, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (groups[i] == wanted)
            return true;
    return false;
}

/* For buses that do not tell a connection's groups. */
static bool is_listed_member(uid_t uid, gid_t wanted) {
    const struct passwd *user = getpwuid(uid);
    int count = 0;
    if (!user)
        return false;
    getgrouplist(user->pw_name, user->pw_gid, NULL, &count);
    AUTO_FREE gid_t *groups = must(calloc((size_t)count + 1, sizeof *groups));
    return getgrouplist(user->pw_name, user->pw_gid, groups, &count) >= 0 &&
           is_among(wanted, groups, (size_t)count);
}

static bool may_read(sd_bus_message *reply, gid_t group) {
    Caller caller = { .uid = UINT32_MAX };
    if (sd_bus_message_get_error(reply) || read_caller(reply, &caller) < 0)
        return false;
    if (caller.uid == 0)
        return true;
    return caller.groups ? is_among(group, caller.groups, caller.groups_size / sizeof(uint32_t))
                         : is_listed_member(caller.uid, group);
}

static int on_credentials(sd_bus_message *reply, void *userdata, sd_bus_error *unused) {
    const Check *check = userdata;
    CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
    int r = !check->config->restricted || may_read(reply, check->config->read_group)
                ? check->method(check->call, check->userdata, &error)
                : sd_bus_error_set(
                      &error, SD_BUS_ERROR_ACCESS_DENIED,
                      "Only root and the group that ReadGroup= names may read the location");
    if (r < 0)
        sd_bus_reply_method_errno(check->call, r, &error);
    return 0;
}

static void check_free(void *userdata) {
    Check *check = userdata;
    sd_bus_message_unref(check->call);
    free(check);
}

int bus_access_check(sd_bus_message *call, const Config *config, sd_bus_message_handler_t method,
                     void *userdata) {
    CLEANUP(sd_bus_slot_unrefp) sd_bus_slot *slot = NULL;
    Check *check = must(malloc(sizeof *check));
    *check = (Check){ sd_bus_message_ref(call), config, method, userdata };
    int r = sd_bus_call_method_async(sd_bus_message_get_bus(call), &slot, "org.freedesktop.DBus",
                                     "/org/freedesktop/DBus", "org.freedesktop.DBus",
                                     "GetConnectionCredentials", on_credentials, check, "s",
                                     sd_bus_message_get_sender(call));
    if (r < 0) {
        check_free(check);
        return r;
    }
    sd_bus_slot_set_destroy_callback(slot, check_free);
    sd_bus_slot_set_floating(slot, true);
    return 1;
}

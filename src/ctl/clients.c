#include "ctl/clients.h"

#include <errno.h>
#include <string.h>

#include "base/text.h"
#include "system/names.h"

#define CONFIGURATION_SIZE_MAX ((size_t)1024 * 1024)

const Client clients[2] = {
    { VIA_DHCPCD, "/etc/dhcpcd.conf", DHCPCD_HOOK, "run 'dhcpcd -n'" },
    { VIA_DHCLIENT, "/etc/dhcp/dhclient.conf", DHCLIENT_HOOK, "restart dhclient" },
};

bool client_is_installed(const Client *client) {
    static const char *const directories[] = { "/usr/sbin", "/usr/bin", "/sbin",
                                               "/usr/local/sbin" };
    for (size_t i = 0; i < COUNT(directories); i++) {
        AUTO_FREE char *program = text_format("%s/%s", directories[i], via_names[client->via]);
        if (access(program, F_OK) == 0)
            return true;
    }
    return access(client->configuration, F_OK) == 0;
}

bool client_read_configuration(const Client *client, Contents *contents, Problem *problem) {
    int r = file_read(client->configuration, CONFIGURATION_SIZE_MAX, contents);
    if (r == -EFBIG)
        return fail(problem, "the file is larger than %zu bytes", CONFIGURATION_SIZE_MAX);
    if (r < 0)
        return r == -ENOENT || fail(problem, "%s", strerror(-r));
    return strlen(contents->data) == contents->size ||
           fail(problem, "the file has NUL bytes, as UTF-16 does; %s cannot read that either",
                via_names[client->via]);
}

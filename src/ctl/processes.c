#include "ctl/processes.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

#include "base/text.h"
#include "system/file.h"

#define COMMAND_LINE_MAX 65536

/* Unlike /proc/PID/ns/net, anyone may look at this file, and each namespace has its own. */
static ino_t network_of(const char *process) {
    AUTO_FREE char *path = text_format("/proc/%s/net/dev", process);
    struct stat status;
    return stat(path, &status) < 0 ? 0 : status.st_ino;
}

/* dhcpcd retitles itself "dhcpcd: eth0 [ip4]", and udhcpc may run as "busybox udhcpc". */
static bool is_named(const Contents *arguments, const char *name) {
    AUTO_FREE char *first = must(strndup(arguments->data, strcspn(arguments->data, ": ")));
    size_t second = strlen(arguments->data) + 1;
    if (text_equal(basename(first), "busybox") && second < arguments->size)
        return text_equal(arguments->data + second, name);
    return text_equal(basename(first), name);
}

char *process_find(const char *name) {
    DIR *directory = opendir("/proc");
    ino_t ours = network_of("self");
    char *found = NULL;
    for (const struct dirent *entry; directory && !found && (entry = readdir(directory));) {
        AUTO_FREE char *path = text_format("/proc/%s/cmdline", entry->d_name);
        AUTO_CONTENTS Contents arguments = { 0 };
        if (!isdigit((unsigned char)entry->d_name[0]) ||
            file_read(path, COMMAND_LINE_MAX, &arguments) < 0 || !is_named(&arguments, name) ||
            network_of(entry->d_name) != ours)
            continue;
        for (size_t i = 0; i < arguments.size; i++)
            if (arguments.data[i] == '\0')
                arguments.data[i] = ' ';
        found = must(strdup(arguments.data));
    }
    if (directory)
        closedir(directory);
    return found;
}

bool process_runs(const char *name) {
    AUTO_FREE char *command = process_find(name);
    return command;
}

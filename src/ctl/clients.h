/* The DHCP clients that `setup` configures, and where their files are. */
#pragma once

#include "base/problem.h"
#include "location/option.h"
#include "system/file.h"

typedef struct Client {
    Via via;
    const char *configuration;
    const char *hook;
    const char *reload; /* how to make a running client read its configuration */
} Client;

extern const Client clients[2];

bool client_is_installed(const Client *client);
/* Leaves `contents` empty, with NULL data, if there is no file. */
bool client_read_configuration(const Client *client, Contents *contents, Problem *problem);

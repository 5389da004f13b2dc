/* How each DHCP server is told an option's bytes, and how many it can send. No I/O but `out`.
 * Only hex is ever written, so no text of the user's can reach a server's configuration. */
#pragma once

#include "base/problem.h"
#include "location/option.h"

typedef enum Format { FORMAT_HEX, FORMAT_DNSMASQ, FORMAT_KEA, FORMAT_DHCPD, FORMAT_COUNT } Format;

extern const char *const format_names[FORMAT_COUNT];

bool server_can_send(Format format, const RawOption *raw, Problem *problem);
/* True, with a warning in `problem`, if the options leave a small client too little of its packet.
 */
bool server_crowds_packet(const RawOption *options, size_t count, Problem *problem);
/* The options of one protocol must stand together. */
void server_print(FILE *out, Format format, const RawOption *options, size_t count);

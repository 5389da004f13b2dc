#include "ctl/servers.h"

#include "base/hex.h"

/* A line of dnsmasq's file has 1,024 characters. */
#define DNSMASQ_LINE_BYTES 333
/* What one Ethernet packet holds beside the rest of a lease. */
#define DHCP4_PACKET_BYTES 1100
/* A packet of 576 bytes has 308 for options. A lease with routes and a search list takes 130. */
#define SMALL_PACKET_BYTES 175

const char *const format_names[FORMAT_COUNT] = { "hex", "dnsmasq", "kea", "dhcpd" };

static bool is_ipv6(const RawOption *raw) {
    return raw->option->protocol == PROTOCOL_DHCP6;
}

bool server_can_send(Format format, const RawOption *raw, Problem *problem) {
    size_t limit = OPTION_SIZE_MAX;
    const char *reason = "", *way_out = "use Kea or ISC dhcpd";
    if (format == FORMAT_DNSMASQ) {
        limit = is_ipv6(raw) ? DNSMASQ_LINE_BYTES : UINT8_MAX;
        reason = is_ipv6(raw) ? "a line of its configuration holds no more"
                              : "it does not split DHCPv4 options";
    } else if (format != FORMAT_HEX && !is_ipv6(raw)) {
        limit = DHCP4_PACKET_BYTES;
        reason = "more would not fit one packet beside the rest of a lease";
        way_out = "serve it by DHCPv6 alone (--ipv6)";
    }
    return raw->bytes.size <= limit ||
           fail(problem,
                "option %u has %zu bytes, and %s can send %zu: %s; shorten the address, or %s",
                raw->option->code, raw->bytes.size, format_names[format], limit, reason, way_out);
}

bool server_crowds_packet(const RawOption *options, size_t count, Problem *problem) {
    size_t total = 0;
    for (const RawOption *raw = options; raw < options + count; raw++)
        total += is_ipv6(raw) ? 0 : 2 + raw->bytes.size;
    return total > SMALL_PACKET_BYTES &&
           !fail(problem,
                 "the DHCPv4 options take %zu bytes, and more than %d can crowd a 576-byte packet. "
                 "A udhcpc that requests them may then lose its routes and search list. Shorten "
                 "the address, or run geoloc-probe beside udhcpc instead of giving it -O",
                 total, SMALL_PACKET_BYTES);
}

static void print_dhcpd_definitions(FILE *out, const RawOption *options, size_t count) {
    fputs("# Once, at the top of the file:\n", out);
    for (const RawOption *raw = options; raw < options + count; raw++)
        fprintf(out, "option %sgeoloc-%s code %u = string;\n", is_ipv6(raw) ? "dhcp6." : "",
                raw->option->variable, raw->option->code);
    fputs("# In the subnet, class or host that is at this place:\n", out);
}

static void print_kea(FILE *out, const RawOption *raw, const char *hex, bool first, bool last) {
    int version = is_ipv6(raw) ? 6 : 4;
    if (first)
        fprintf(out, "// In an \"option-data\" list of kea-dhcp%d.conf:\n", version);
    fprintf(out,
            "{ \"space\": \"dhcp%d\", \"code\": %u, \"csv-format\": false, \"data\": \"%s\" }%s\n",
            version, raw->option->code, hex, last ? "" : ",");
}

void server_print(FILE *out, Format format, const RawOption *options, size_t count) {
    if (format == FORMAT_DHCPD)
        print_dhcpd_definitions(out, options, count);
    for (size_t i = 0; i < count; i++) {
        const RawOption *raw = &options[i];
        AUTO_FREE char *hex =
            hex_format(raw->bytes, format == FORMAT_DNSMASQ || format == FORMAT_DHCPD ? ':' : 0);
        if (format == FORMAT_DNSMASQ)
            fprintf(out, "dhcp-option=%s%u,%s\n", is_ipv6(raw) ? "option6:" : "", raw->option->code,
                    hex);
        else if (format == FORMAT_DHCPD)
            fprintf(out, "option %sgeoloc-%s %s;\n", is_ipv6(raw) ? "dhcp6." : "",
                    raw->option->variable, hex);
        else if (format == FORMAT_KEA)
            print_kea(out, raw, hex, i == 0 || is_ipv6(raw - 1) != is_ipv6(raw),
                      i + 1 == count || is_ipv6(raw + 1) != is_ipv6(raw));
        else
            fprintf(out, "%u %s\n", raw->option->code, hex);
    }
}

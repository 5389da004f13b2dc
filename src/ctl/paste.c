#include "ctl/paste.h"

#include <string.h>

#include "base/hex.h"
#include "base/text.h"
#include "location/coordinates.h"

#define LLDP_TLV_ORGANIZATIONAL 127
#define SPACES " \t\r\n"

static const char *next_word(const char *text) {
    text += strcspn(text, SPACES);
    return text + strspn(text, SPACES);
}

static bool is_word(const char *text, const char *word) {
    return strcspn(text, SPACES) == strlen(word) && strncasecmp(text, word, strlen(word)) == 0;
}

static const char *skip_lead_in(const char *text, const Option *option) {
    AUTO_FREE char *code = text_format("%s,", option->label);
    const char *start = text + strspn(text, SPACES), *second = next_word(start);
    if (is_word(start, "Value:")) /* Wireshark */
        return second;
    if (is_word(start, "option")) /* Cisco, ISC dhcpd, and dhclient's leases */
        return is_word(next_word(second), "hex") ? next_word(next_word(second)) : next_word(second);
    if (strncmp(start, "dhcp-option", strlen("dhcp-option")) == 0 && strstr(start, code))
        return strstr(start, code) + strlen(code);
    /* A line of `geolocctl encode`. */
    return is_word(start, option->label) && strspn(second, TEXT_HEX_DIGITS) >= 6 &&
                   !*next_word(second)
               ? second
               : text;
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

bool paste_read(const char *text, bool decimal, uint8_t buffer[PASTE_BYTES_MAX], RawOption *raw,
                Problem *problem) {
    Writer bytes = { .data = buffer, .capacity = PASTE_BYTES_MAX };
    const char *digits = skip_lead_in(text, raw->option), *start = digits + strspn(digits, SPACES);
    if (strncmp(start, "0000  ", 6) == 0 || strncmp(start, "00000000  ", 10) == 0 ||
        strncmp(start, "00000000: ", 10) == 0)
        return fail(
            problem,
            "this is a dump with offsets; give the bytes alone (in Wireshark, Copy as Hex Stream)");
    if (!(decimal ? decimal_parse : hex_parse)(digits, &bytes, problem))
        return fail(problem, "%s%s", digits == text ? "" : "in the bytes, ", problem->text);
    raw->bytes = strip_header(raw->option, written(&bytes));
    return true;
}

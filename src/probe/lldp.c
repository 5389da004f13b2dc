#include "probe/lldp.h"

#include <linux/if_ether.h>

#define TIME_TO_LIVE 120
#define MED_CAPABILITIES 0x0012bb01 /* the OUI of the TIA, and a subtype */
#define MED_LOCATION 0x0012bb03

enum { END = 0, CHASSIS_ID = 1, PORT_ID = 2, TTL = 3, ORGANIZATIONAL = 127 };

const uint8_t lldp_group[6] = { 0x01, 0x80, 0xc2, 0x00, 0x00, 0x0e };

/* The length has nine bits, and padded addresses do use the ninth. */
static unsigned read_tlv(Reader *reader, Reader *value) {
    unsigned header = (unsigned)read_number(reader, 2);
    *value = (Reader){ .bytes = read_bytes(reader, header & 0x1ff) };
    return header >> 9;
}

bool lldp_read_frame(Bytes frame, Report *report, uint64_t *neighbour) {
    Reader reader = { .bytes = frame }, chassis, port, value;
    if (frame.size > LLDP_FRAME_MAX ||
        !bytes_start_with(read_bytes(&reader, 12), BYTES_OF(lldp_group)) ||
        read_number(&reader, 2) != ETH_P_LLDP)
        return false;
    if (read_tlv(&reader, &chassis) != CHASSIS_ID || read_tlv(&reader, &port) != PORT_ID ||
        read_tlv(&reader, &value) != TTL)
        return false;
    *neighbour = bytes_hash(chassis.bytes) * 31 + bytes_hash(port.bytes);
    report->lifetime = (uint32_t)read_number(&value, 2);
    if (value.failed)
        return false;

    /* Since 2009 the End TLV is optional. */
    for (unsigned type;
         !bytes_are_zero(reader_rest(&reader)) && (type = read_tlv(&reader, &value)) != END;) {
        bool location = type == ORGANIZATIONAL && read_number(&value, 4) == MED_LOCATION;
        /* Some switches send an empty TLV for each format that is not configured. */
        if (location && !bytes_are_zero(bytes_after(reader_rest(&value), 1)) &&
            !report_add_option(report, (RawOption){ .option = option_by_code(OPTION_LLDP_MED),
                                                    .bytes = reader_rest(&value) }))
            return false;
    }
    return !reader.failed;
}

static void write_tlv_header(Writer *writer, unsigned type, unsigned length) {
    write_number(writer, 2, type << 9 | length);
}

void lldp_write_announcement(const uint8_t hardware[6], Writer *writer) {
    enum {
        CHASSIS_IS_MAC = 4,
        PORT_IS_MAC = 3,
        KNOWS_MED_AND_LOCATION = 0x0005,
        COMMUNICATION_DEVICE = 3
    };
    const Bytes address = { hardware, 6 };
    write_bytes(writer, BYTES_OF(lldp_group));
    write_bytes(writer, address);
    write_number(writer, 2, ETH_P_LLDP);

    write_tlv_header(writer, CHASSIS_ID, 7);
    write_number(writer, 1, CHASSIS_IS_MAC);
    write_bytes(writer, address);
    write_tlv_header(writer, PORT_ID, 7);
    write_number(writer, 1, PORT_IS_MAC);
    write_bytes(writer, address);
    write_tlv_header(writer, TTL, 2);
    write_number(writer, 2, TIME_TO_LIVE);
    write_tlv_header(writer, ORGANIZATIONAL, 7);
    write_number(writer, 4, MED_CAPABILITIES);
    write_number(writer, 2, KNOWS_MED_AND_LOCATION);
    write_number(writer, 1, COMMUNICATION_DEVICE);
    write_tlv_header(writer, END, 0);
}

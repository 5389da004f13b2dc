#include "network/link.h"

void link_stamp_write(const LinkStamp *stamp, Writer *writer) {
    write_number(writer, 4, stamp->index);
    write_number(writer, 4, stamp->carrier_changes);
    write_number(writer, 8, stamp->address);
}

void link_stamp_read(Reader *reader, LinkStamp *stamp) {
    stamp->index = (uint32_t)read_number(reader, 4);
    stamp->carrier_changes = (uint32_t)read_number(reader, 4);
    stamp->address = read_number(reader, 8);
}

bool link_has_stamp(const Link *link, const LinkStamp *stamp) {
    return link->up && link->stamp.index == stamp->index &&
           link->stamp.carrier_changes == stamp->carrier_changes &&
           (link->stamp.address == 0 || link->stamp.address == stamp->address);
}

bool link_stayed(const Link *then, const Link *now) {
    return link_has_stamp(now, &then->stamp) && now->beneath == then->beneath;
}

/* An Ethernet frame. */
#include "probe/lldp.h"
#include "support.h"

void fuzz(Bytes input) {
    Report report = { .protocol = PROTOCOL_LLDP_MED };
    uint64_t neighbour;
    if (lldp_read_frame(input, &report, &neighbour))
        check_report(&report);
}

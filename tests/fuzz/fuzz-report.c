/* The datagram that the daemon reads. */
#include "support.h"

void fuzz(Bytes input) {
    Report report;
    Problem problem;
    if (report_read(input, &report, &problem))
        check_report(&report);
}

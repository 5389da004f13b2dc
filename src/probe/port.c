#include "probe/port.h"

#include "base/text.h"
#include "report/send.h"
#include "system/log.h"

#define PATIENCE (100 * MILLISECOND)

bool port_report(const Port *port, Report *report) {
    static bool failing;
    Problem problem;
    report->via = VIA_PROBE;
    report->stamp = port->link.stamp;
    text_copy(report->interface, sizeof report->interface, port->link.name);

    bool sent = report_send(report, PATIENCE, false, &problem);
    if (sent)
        log_at(LOG_DEBUG, "%s: reported %zu options from %s", port->link.name, report->n_options,
               protocol_names[report->protocol]);
    else
        log_at(failing || report->event != EVENT_LIVE ? LOG_DEBUG : LOG_WARNING, "%s: %s",
               port->link.name, problem.text);
    failing = !sent && (failing || report->event == EVENT_LIVE);
    return sent;
}

void port_withdraw(const Port *port, Protocol protocol, Time now) {
    port_report(port,
                &(Report){ .protocol = protocol, .heard = now, .lifetime = LIFETIME_DEFAULT });
}

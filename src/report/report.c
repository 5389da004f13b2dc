#include "report/report.h"

/* A queued report may outlive an upgrade, and the state file holds reports, so every later daemon
 * must read this form. */
#define REPORT_MAGIC 0x474c5231 /* "GLR1" */

bool report_add_option(Report *report, RawOption option) {
    if (report->n_options == REPORT_OPTIONS_MAX)
        return false;
    report->options[report->n_options++] = option;
    return true;
}

Time report_expiry(const Report *report) {
    return report->lifetime == LIFETIME_INFINITE ? NEVER
                                                 : report->heard + report->lifetime * SECOND;
}

void report_write(const Report *report, Writer *writer) {
    write_number(writer, 4, REPORT_MAGIC);
    write_number(writer, 1, report->event);
    write_number(writer, 1, report->protocol);
    write_number(writer, 1, report->via);
    write_text(writer, report->interface);
    link_stamp_write(&report->stamp, writer);
    write_number(writer, 8, report->network);
    write_number(writer, 8, report->heard);
    write_number(writer, 4, report->lifetime);
    write_number(writer, 4, report->lease_start);
    write_number(writer, 1, report->n_options);
    for (size_t i = 0; i < report->n_options; i++) {
        write_number(writer, 2, report->options[i].option->code);
        write_number(writer, 1, report->options[i].garbled);
        write_counted(writer, 2, report->options[i].bytes);
    }
}

static bool read_options(Reader *reader, Report *report, Problem *problem) {
    for (uint64_t left = read_number(reader, 1); left > 0; left--) {
        RawOption raw = { .option = option_by_code((unsigned)read_number(reader, 2)) };
        raw.garbled = read_number(reader, 1);
        raw.bytes = read_counted(reader, 2);
        if (reader->failed)
            break;
        if (!raw.option)
            return fail(problem, "it has an unknown option");
        if (!report_add_option(report, raw))
            return fail(problem, "it has more than %d options", REPORT_OPTIONS_MAX);
    }
    return (!reader->failed && reader_left(reader) == 0) ||
           fail(problem, "it is cut short or has bytes left over");
}

bool report_read(Bytes bytes, Report *report, Problem *problem) {
    Reader reader = { .bytes = bytes };
    *report = (Report){ 0 };
    if (bytes.size > REPORT_SIZE_MAX)
        return fail(problem, "it is longer than %zu bytes", REPORT_SIZE_MAX);
    if (read_number(&reader, 4) != REPORT_MAGIC)
        return fail(problem, "it is not a report in a format that this version knows");

    report->event = (Event)read_number(&reader, 1);
    report->protocol = (Protocol)read_number(&reader, 1);
    report->via = (Via)read_number(&reader, 1);
    read_text(&reader, report->interface, sizeof report->interface);
    link_stamp_read(&reader, &report->stamp);
    report->network = read_number(&reader, 8);
    report->heard = read_number(&reader, 8);
    report->lifetime = (uint32_t)read_number(&reader, 4);
    report->lease_start = (uint32_t)read_number(&reader, 4);

    if (report->event >= EVENT_COUNT || report->protocol >= PROTOCOL_COUNT ||
        report->via >= VIA_COUNT ||
        (report->protocol == PROTOCOL_ANY && report->event != EVENT_LINK_DOWN))
        return fail(problem, "it has an unknown event, protocol or sender");
    return read_options(&reader, report, problem);
}

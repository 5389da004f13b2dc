#include "store/state.h"

#include "base/text.h"

#define STATE_MAGIC "geoloc-state"
#define STATE_VERSION 1
#define FIXED_FIELDS_MAX 128 /* of the header, and of each source */

static Bytes wire_of(const Answer *answer) {
    return answer ? (Bytes){ answer->wire, answer->size } : (Bytes){ 0 };
}

static void write_source(Writer *writer, const Source *source) {
    const Link *link = &source->link;
    write_text(writer, link->name);
    write_text(writer, link->master);
    link_stamp_write(&link->stamp, writer);
    write_number(writer, 8, link->beneath);
    write_number(writer, 1, link->tunnel);
    write_number(writer, 1, link->wireless);
    write_number(writer, 1, source->standing);
    write_number(writer, 8, source->last_event);
    write_counted(writer, 2, wire_of(source->answer));
}

Writer state_write(const Store *store, sd_id128_t boot) {
    const LastKnown *last = &store->last_known;
    Writer writer = { .capacity = FIXED_FIELDS_MAX };
    for (Part part = 0; part < PLACE_PARTS; part++)
        writer.capacity += wire_of(last->choice.parts[part]).size;
    for (size_t i = 0; i < store->n_sources; i++)
        writer.capacity += FIXED_FIELDS_MAX + store->sources[i].answer->size;
    writer.data = must(malloc(writer.capacity));

    write_bytes(&writer, bytes_of_text(STATE_MAGIC));
    write_number(&writer, 2, STATE_VERSION);
    write_bytes(&writer, BYTES_OF(boot));
    write_number(&writer, 8, store->serial);
    write_number(&writer, 1, last->reason);
    write_number(&writer, 8, last->since);
    write_text(&writer, last->choice.interface);
    for (Part part = 0; part < PLACE_PARTS; part++)
        write_counted(&writer, 2, wire_of(last->choice.parts[part]));
    write_number(&writer, 2, store->n_sources);
    for (size_t i = 0; i < store->n_sources; i++)
        write_source(&writer, &store->sources[i]);
    write_number(&writer, 8, bytes_hash(written(&writer)));
    return writer;
}

/* Names go into documents as they are. */
static void read_name(Reader *reader, char name[IF_NAMESIZE]) {
    read_text(reader, name, IF_NAMESIZE);
    reader->failed |= !text_is_printable(bytes_of_text(name));
}

static Standing read_standing(Reader *reader) {
    uint64_t standing = read_number(reader, 1);
    reader->failed |= standing >= STANDING_COUNT;
    return (Standing)standing;
}

/* NULL for an empty report, and on failure. */
static Answer *read_answer(Reader *reader) {
    Bytes wire = read_counted(reader, 2);
    Report report;
    Problem problem;
    if (wire.size == 0)
        return NULL;
    reader->failed = !report_read(wire, &report, &problem);
    return reader->failed ? NULL : answer_new(&report);
}

static void read_last_known(Reader *reader, LastKnown *last) {
    last->reason = read_standing(reader);
    last->since = read_number(reader, 8);
    read_name(reader, last->choice.interface);
    for (Part part = 0; part < PLACE_PARTS; part++) {
        Answer **answer = &last->choice.parts[part];
        *answer = read_answer(reader);
        /* A later decoder may refuse what an earlier one read. */
        if (*answer && !location_has(&(*answer)->location, part))
            answer_release(answer);
    }
}

static void read_source(Reader *reader, Store *store) {
    Source source = { 0 };
    Link *link = &source.link;
    read_name(reader, link->name);
    read_name(reader, link->master);
    link_stamp_read(reader, &link->stamp);
    link->beneath = read_number(reader, 8);
    link->tunnel = read_number(reader, 1);
    link->wireless = read_number(reader, 1);
    source.standing = read_standing(reader);
    source.last_event = read_number(reader, 8);
    source.answer = read_answer(reader);
    if (!source.answer)
        reader->failed = true;
    else if (source_is_manual(&source)) /* geoloc.conf is read anew */
        answer_release(&source.answer);
    else
        store_adopt(store, &source);
}

bool state_read(Bytes bytes, sd_id128_t boot, Store *store, Problem *problem) {
    Reader reader = { .bytes = bytes };
    if (!bytes_equal(read_bytes(&reader, sizeof STATE_MAGIC - 1), bytes_of_text(STATE_MAGIC)))
        return fail(problem, "it is damaged");
    unsigned version = (unsigned)read_number(&reader, 2);
    if (version > STATE_VERSION)
        return fail(problem, "it has format %u, from a newer geolocd; this one reads format %d",
                    version, STATE_VERSION);

    bool same_boot = bytes_equal(read_bytes(&reader, sizeof boot), BYTES_OF(boot));
    uint64_t serial = read_number(&reader, 8);
    read_last_known(&reader, &store->last_known);
    for (uint64_t left = read_number(&reader, 2); left > 0 && !reader.failed; left--)
        read_source(&reader, store);
    uint64_t hash = bytes_hash((Bytes){ bytes.data, reader.offset });
    bool whole = read_number(&reader, 8) == hash && !reader.failed && reader_left(&reader) == 0;

    if (!whole || !same_boot)
        store_clear(store);
    if (!whole)
        return fail(problem, "it is damaged");
    store->serial = serial;
    return true;
}

/* The one bounds-checked reader of untrusted bytes, and its twin for writing.
 *
 * Neither owns its memory. Failure is sticky: after running past the end, reads give zero and
 * writes do nothing, so a caller may check once, after a group of fields. Numbers
 * are big-endian. */
#pragma once

#include "base/base.h"

typedef struct Bytes {
    const uint8_t *data;
    size_t size;
} Bytes;

typedef struct Reader {
    Bytes bytes;
    size_t offset;
    bool failed;
} Reader;

typedef struct Writer {
    uint8_t *data;
    size_t capacity;
    size_t size;
    bool failed;
} Writer;

#define BYTES_OF(object) ((Bytes){ (const uint8_t *)&(object), sizeof(object) })
#define WRITER_ON(array) ((Writer){ .data = (array), .capacity = sizeof(array) })

Bytes bytes_of_text(const char *text);
/* The byte at `offset`, or -1 past the end. */
int bytes_at(Bytes bytes, size_t offset);
/* What follows the first `count` bytes; empty past the end. */
Bytes bytes_after(Bytes bytes, size_t count);
bool bytes_equal(Bytes a, Bytes b);
bool bytes_start_with(Bytes bytes, Bytes prefix);
/* True if every byte is one of `characters`. */
bool bytes_consist_of(Bytes bytes, const char *characters);
bool bytes_are_zero(Bytes bytes);
/* A copy on the heap, for the caller to free with bytes_free(). */
Bytes bytes_copy(Bytes bytes);
void bytes_free(Bytes *bytes);
/* FNV-1a. It notices accidents, not attacks. */
uint64_t bytes_hash(Bytes bytes);

size_t reader_left(const Reader *reader);
Bytes reader_rest(const Reader *reader);
Bytes read_bytes(Reader *reader, size_t size);
uint64_t read_number(Reader *reader, size_t size);
/* Reads a length of `length_size` bytes and then that many bytes. */
Bytes read_counted(Reader *reader, size_t length_size);
/* Reads what write_text() wrote. Fails if it does not fit or holds a NUL. */
void read_text(Reader *reader, char *text, size_t capacity);

Bytes written(const Writer *writer);
void write_bytes(Writer *writer, Bytes bytes);
void write_number(Writer *writer, size_t size, uint64_t value);
void write_counted(Writer *writer, size_t length_size, Bytes bytes);
void write_text(Writer *writer, const char *text);

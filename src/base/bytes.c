#include "base/bytes.h"

#include <string.h>

Bytes bytes_of_text(const char *text) {
    return (Bytes){ (const uint8_t *)text, strlen(text) };
}

int bytes_at(Bytes bytes, size_t offset) {
    return offset < bytes.size ? bytes.data[offset] : -1;
}

Bytes bytes_after(Bytes bytes, size_t count) {
    return count < bytes.size ? (Bytes){ bytes.data + count, bytes.size - count } : (Bytes){ 0 };
}

bool bytes_start_with(Bytes bytes, Bytes prefix) {
    return prefix.size == 0 ||
           (bytes.size >= prefix.size && memcmp(bytes.data, prefix.data, prefix.size) == 0);
}

bool bytes_equal(Bytes a, Bytes b) {
    return a.size == b.size && bytes_start_with(a, b);
}

bool bytes_consist_of(Bytes bytes, const char *characters) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] == 0 || !strchr(characters, bytes.data[i]))
            return false;
    return true;
}

bool bytes_are_zero(Bytes bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] != 0)
            return false;
    return true;
}

Bytes bytes_copy(Bytes bytes) {
    Writer copy = { .data = must(malloc(bytes.size + 1)), .capacity = bytes.size };
    write_bytes(&copy, bytes);
    return written(&copy);
}

void bytes_free(Bytes *bytes) {
    free((void *)bytes->data);
    *bytes = (Bytes){ 0 };
}

uint64_t bytes_hash(Bytes bytes) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < bytes.size; i++)
        hash = (hash ^ bytes.data[i]) * 0x100000001b3;
    return hash;
}

size_t reader_left(const Reader *reader) {
    return reader->failed ? 0 : reader->bytes.size - reader->offset;
}

Bytes reader_rest(const Reader *reader) {
    return reader->failed ? (Bytes){ 0 } : bytes_after(reader->bytes, reader->offset);
}

Bytes read_bytes(Reader *reader, size_t size) {
    Bytes bytes = reader_rest(reader);
    if (size > bytes.size) {
        reader->failed = true;
        return (Bytes){ 0 };
    }
    reader->offset += size;
    bytes.size = size;
    return bytes;
}

uint64_t read_number(Reader *reader, size_t size) {
    Bytes bytes = read_bytes(reader, size);
    uint64_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value = value << 8 | bytes.data[i];
    return value;
}

Bytes read_counted(Reader *reader, size_t length_size) {
    return read_bytes(reader, (size_t)read_number(reader, length_size));
}

void read_text(Reader *reader, char *text, size_t capacity) {
    Bytes bytes = read_counted(reader, 1);
    text[0] = '\0';
    if (bytes.size == 0)
        return;
    if (bytes.size >= capacity || memchr(bytes.data, 0, bytes.size)) {
        reader->failed = true;
        return;
    }
    memcpy(text, bytes.data, bytes.size);
    text[bytes.size] = '\0';
}

Bytes written(const Writer *writer) {
    return (Bytes){ writer->data, writer->size };
}

void write_bytes(Writer *writer, Bytes bytes) {
    if (bytes.size > writer->capacity - writer->size)
        writer->failed = true;
    if (writer->failed || bytes.size == 0)
        return;
    memcpy(writer->data + writer->size, bytes.data, bytes.size);
    writer->size += bytes.size;
}

void write_number(Writer *writer, size_t size, uint64_t value) {
    uint8_t digits[8];
    for (size_t i = 0; i < size; i++)
        digits[i] = (uint8_t)(value >> 8 * (size - 1 - i));
    write_bytes(writer, (Bytes){ digits, size });
}

void write_counted(Writer *writer, size_t length_size, Bytes bytes) {
    if ((uint64_t)bytes.size >> 8 * length_size)
        writer->failed = true;
    write_number(writer, length_size, bytes.size);
    write_bytes(writer, bytes);
}

void write_text(Writer *writer, const char *text) {
    write_counted(writer, 1, bytes_of_text(text));
}

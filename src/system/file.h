/* Whole files, read within a limit and written completely. Failures are negative errnos. */
#pragma once

#include "base/bytes.h"

/* Owns its data, which has a NUL after its last byte. */
typedef struct Contents {
    char *data;
    size_t size;
} Contents;

#define AUTO_CONTENTS CLEANUP(contents_free)

static inline Bytes contents_bytes(const Contents *contents) {
    return (Bytes){ (const uint8_t *)contents->data, contents->size };
}

void contents_free(Contents *contents);
/* Both give -EFBIG past `limit` bytes. */
int file_read_fd(int fd, size_t limit, Contents *contents);
int file_read(const char *path, size_t limit, Contents *contents);
int file_write_fd(int fd, Bytes bytes);
/* Makes a small file that anyone may read. It is not atomic. */
int file_write(const char *path, const char *text);

/* Bytes from a stranger become UTF-8 that JSON, XML, D-Bus, a log and a terminal all take. */
#pragma once

#include <stdarg.h>

#include "base/bytes.h"

#define TEXT_DIGITS "0123456789"
#define TEXT_HEX_DIGITS TEXT_DIGITS "abcdefABCDEF"
#define TEXT_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define TEXT_INVALID UINT32_MAX

/* The room that text_clean() needs for `size` bytes. */
#define TEXT_CAPACITY(size) (3 * (size) + 1)

enum {
    TEXT_WAS_NOT_UTF8 = 1,
    TEXT_HAD_CONTROLS = 2,
};

/* The next character, or TEXT_INVALID where the bytes are not UTF-8. */
uint32_t text_read_character(Reader *reader);
void text_write_character(Writer *writer, uint32_t character);
bool text_is_utf8(Bytes bytes);
/* True for UTF-8 in which text_clean() would replace nothing. */
bool text_is_printable(Bytes bytes);
/* True for an absolute URI (RFC 3986). With `brackets`, it may name an IPv6 host. */
bool text_is_uri(const char *text, bool brackets);

/* Without the spaces and NULs around it. */
Bytes text_trim(Bytes bytes);
/* Trims, reads what is not UTF-8 as Windows-1252, and turns control characters into spaces.
 * Returns what it had to repair. */
unsigned text_clean(Bytes bytes, char *clean);
/* The same as a new text, for the caller to free. */
char *text_cleaned(const char *text);

/* NULL equals only NULL. */
bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
/* Copies as much as fits, and always terminates. */
void text_copy(char *destination, size_t capacity, const char *source);
/* The caller frees the results. */
PRINTF(1) char *text_format(const char *format, ...);
PRINTF_LIST(1) char *text_format_list(const char *format, va_list arguments);
/* Appends `more`, unless it is NULL or empty. `gap` comes before it, unless `*text` is NULL. */
void text_append(char **text, const char *gap, const char *more);
/* Reads a length of two bytes and the text, for the caller to free. One that is empty or not
 * printable fails the reader. */
char *text_read_printable(Reader *reader);

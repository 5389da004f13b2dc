/* Text files as editors and spreadsheets save them. */
#pragma once

#include "base/problem.h"
#include "system/file.h"

/* Turns UTF-16 or UTF-32 with a byte order mark into UTF-8, and drops the mark. Whether the rest is
 * UTF-8 is left for the caller to say, who knows the line. `text` is the caller's to free. */
bool text_file_decode(Bytes raw, Contents *text, Problem *problem);
/* Reads and decodes a file, or standard input for "-". The problem names the file. */
bool text_file_read(const char *path, size_t limit, Contents *text, Problem *problem);
/* Words for what file_read() has returned. */
bool text_file_fail(const char *path, int error, size_t limit, Problem *problem);

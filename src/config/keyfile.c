#include "config/keyfile.h"

#include <ctype.h>
#include <ini.h>
#include <string.h>

#include "base/text.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"

/* inih finds sections and keys. It cuts lines at 200 bytes and knows no quotes, and how it can be
 * told otherwise differs between distributions, so values go around it. */
typedef struct Parser {
    char *rest; /* the lines not yet read */
    unsigned line;
    char *value;
    bool failed;
    SettingHandler *handler;
    void *userdata;
    Problem *problem;
} Parser;

static const char *const quotes[][2] = {
    { "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "„", "“" }, { "‘", "’" },
};

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static char *skip_space(char *text) {
    for (;;) {
        if (isspace((unsigned char)*text))
            text++;
        else if (starts_with(text, NO_BREAK_SPACE))
            text += strlen(NO_BREAK_SPACE);
        else if (starts_with(text, BYTE_ORDER_MARK))
            text += strlen(BYTE_ORDER_MARK);
        else
            return text;
    }
}

char *keyfile_trim(char *text) {
    char *start = skip_space(text), *end = start;
    for (char *p = start; *p; p = skip_space(p))
        end = ++p;
    *end = '\0';
    return start;
}

static bool is_blank_or_comment(char *text) {
    return strchr("#;", *skip_space(text));
}

static bool read_value(char *text, Setting *setting, Problem *problem) {
    char *value = skip_space(text);
    for (size_t i = 0; i < COUNT(quotes); i++) {
        if (!starts_with(value, quotes[i][0]))
            continue;
        char *inside = value + strlen(quotes[i][0]);
        if (i == 0 && !strchr(inside, '"'))
            return fail(problem, "the quote is not closed");
        for (char *end = inside; (end = strstr(end, quotes[i][1])); end++)
            if (is_blank_or_comment(end + strlen(quotes[i][1]))) {
                *end = '\0';
                setting->value = keyfile_trim(inside);
                return true;
            }
    }

    for (char *p = text; *p; p++) {
        /* "Suite #12" is no comment. */
        bool hash = p[1] == '#' && !isdigit((unsigned char)p[2]);
        if (isspace((unsigned char)*p) && (hash || p[1] == ';')) {
            setting->cut_at_hash = hash;
            *p = '\0';
            break;
        }
    }
    setting->value = keyfile_trim(text);
    return true;
}

static int on_setting(void *userdata, const char *section, const char *key, const char *unused) {
    Parser *parser = userdata;
    AUTO_FREE char *section_copy = must(strdup(section));
    Setting setting = { .section = keyfile_trim(section_copy), .key = key };
    (void)unused;

    if (!read_value(parser->value, &setting, parser->problem) ||
        !parser->handler(parser->userdata, &setting, parser->problem))
        parser->failed = !fail(parser->problem, "%s: %s", key, parser->problem->text);
    return !parser->failed;
}

static char *cut_line(Parser *parser) {
    char *line = parser->rest, *end = line + strcspn(line, "\r\n");
    parser->rest = *end ? end + (starts_with(end, "\r\n") ? 2 : 1) : NULL;
    parser->line++;
    *end = '\0';
    return keyfile_trim(line);
}

static bool prepare_line(Parser *parser, char *buffer, size_t capacity) {
    char *line = cut_line(parser);
    if (is_blank_or_comment(line)) {
        snprintf(buffer, capacity, "\n");
        return true;
    }

    char *end = line + strcspn(line, *line == '[' ? "]" : "=:");
    if (!text_is_utf8(bytes_of_text(line)))
        return fail(
            parser->problem,
            "%.*s: the text is not UTF-8 (Latin-1 or Windows-1252?); save the file as UTF-8",
            (int)(end - line), line);
    if (*end == '\0' || end == line || (size_t)(end - line) + 3 > capacity ||
        (*line == '[' && !is_blank_or_comment(end + 1)))
        return fail(parser->problem, "%.40s: expected KEY=VALUE, [SECTION] or a # comment", line);

    char mark = *end;
    *end = '\0';
    parser->value = end + 1;
    snprintf(buffer, capacity, "%s%c\n", keyfile_trim(line), mark);
    return true;
}

static char *next_line(char *buffer, int capacity, void *userdata) {
    Parser *parser = userdata;
    if (parser->failed || !parser->rest)
        return NULL;
    parser->failed = !prepare_line(parser, buffer, (size_t)capacity);
    return parser->failed ? NULL : buffer;
}

bool keyfile_parse(const char *name, Bytes contents, SettingHandler *handler, void *userdata,
                   Problem *problem) {
    if (contents.size == 0)
        return true;
    if (memchr(contents.data, 0, contents.size))
        return fail(problem,
                    "%s: the file has NUL bytes, as UTF-16 and UTF-32 do; save it as UTF-8", name);

    AUTO_FREE char *text = must(strndup((const char *)contents.data, contents.size));
    Parser parser = { .rest = text, .handler = handler, .userdata = userdata, .problem = problem };
    int bad_line = ini_parse_stream(next_line, &parser, on_setting, &parser);
    if (bad_line != 0 && (!parser.failed || (unsigned)bad_line < parser.line))
        return fail(problem, "%s:%d: expected KEY=VALUE, [SECTION] or a # comment", name, bad_line);
    return !parser.failed || fail(problem, "%s:%u: %s", name, parser.line, problem->text);
}

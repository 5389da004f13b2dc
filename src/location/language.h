/* Language tags (BCP 47) and script codes (ISO 15924), checked for form and put in
 * standard case. */
#pragma once

#include "base/problem.h"

#define LANGUAGE_DEFAULT "i-default"
#define SCRIPT_DEFAULT "Latn"

typedef struct Language {
    char tag[36];
    char script[5];
} Language;

/* Also takes locale names such as en_US.UTF-8. On failure `language` is unchanged. */
bool language_set_tag(Language *language, const char *text);
bool language_set_script(Language *language, const char *text);
/* Reads a tag as people write it, with the script inside: ja-Kana, sr-Cyrl-RS. Without one,
 * `script` is left empty. */
bool language_parse(Language *language, const char *text);
/* The same, with words for the person who typed it. */
bool language_parse_typed(Language *language, const char *text, Problem *problem);
bool language_equal(const Language *a, const Language *b);
/* 0 if `offered` is another language than `wanted`; higher for a closer match. */
unsigned language_match(const Language *wanted, const Language *offered);

/* Which of two sources is the better, and by which rule. No I/O. */
#pragma once

#include "config/config.h"
#include "store/source.h"

typedef enum Rule {
    RULE_HAS_PLACE,
    RULE_OVERRIDE,
    RULE_FALLBACK_STANDS,
    RULE_FALLBACK_YIELDS,
    RULE_LEASE,
    RULE_PROBE,
    RULE_FULLNESS,
    RULE_WIRED,
    RULE_WHAT,
    RULE_PROTOCOL,
    RULE_INTERFACES,
    RULE_DEFAULT_ROUTE,
    RULE_NAME,
    RULE_NEWER,
    RULE_COUNT,
} Rule;

typedef struct RuleText {
    const char *name; /* public and stable */
    const char *words;
} RuleText;

extern const RuleText rule_texts[RULE_COUNT];

/* `part` is the one that they compete for, or PART_COUNT to judge them as a whole. */
bool ranking_prefers(const Source *a, const Source *b, Part part, Rule *rule);

/* True for a client's lease and the probe's answer, on one link and by one protocol. */
bool ranking_are_twins(const Source *a, const Source *b);
/* True if these twins say the same, so that the server is known to give both the same answer. */
bool ranking_twins_agree(const Source *a, const Source *b);
/* Which of two twins to believe. */
bool ranking_prefers_twin(const Source *a, const Source *b, Part part, Rule *rule);

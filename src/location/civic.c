#include "location/civic.h"

#include "base/text.h"

const char *const what_names[WHAT_COUNT] = {
    [WHAT_DHCP_SERVER] = "dhcp-server",
    [WHAT_NETWORK_ELEMENT] = "network-element",
    [WHAT_CLIENT] = "client",
};

void civic_free(Civic *civic) {
    if (!civic)
        return;
    free(civic->renditions);
    free(civic->extensions);
    free(civic->unknown);
    free(civic->storage);
    free(civic);
}

const Rendition *civic_rendition(const Civic *civic, size_t index) {
    static const Rendition empty = { .language = { LANGUAGE_DEFAULT, SCRIPT_DEFAULT } };
    return index < civic->n_renditions ? &civic->renditions[index] : &empty;
}

int civic_find_rendition(const Civic *civic, const Language *wanted, size_t n_wanted) {
    int found = -1;
    for (size_t w = 0; w < n_wanted && found < 0; w++) {
        unsigned best = 0;
        for (size_t r = 0; r < civic->n_renditions; r++) {
            unsigned match = language_match(&wanted[w], &civic->renditions[r].language);
            if (match > best) {
                best = match;
                found = (int)r;
            }
        }
    }
    return found;
}

bool civic_extension_applies(const Civic *civic, const Extension *extension, size_t rendition) {
    if (extension->rendition == rendition)
        return true;
    for (size_t i = 0; i < civic->n_extensions; i++) {
        const Extension *other = &civic->extensions[i];
        if ((other->rendition == rendition || other->rendition < extension->rendition) &&
            extension_same_element(other, extension))
            return false;
    }
    return true;
}

bool civic_postal(const Rendition *rendition, Rendition *postal) {
    static const Element street[] = { ELEMENT_RD,  ELEMENT_PRD, ELEMENT_POD,
                                      ELEMENT_STS, ELEMENT_HNO, ELEMENT_HNS };
    *postal = *rendition;
    if (postal->values[ELEMENT_PCN])
        postal->values[ELEMENT_A3] = NULL;
    if (postal->values[ELEMENT_POBOX])
        for (size_t i = 0; i < COUNT(street); i++)
            postal->values[street[i]] = NULL;
    return postal->values[ELEMENT_PCN] || postal->values[ELEMENT_POBOX];
}

static bool rendition_equal(const Rendition *a, const Rendition *b) {
    for (Element e = 0; e < ELEMENT_COUNT; e++)
        if (!text_equal(a->values[e], b->values[e]))
            return false;
    return language_equal(&a->language, &b->language);
}

bool civic_equal(const Civic *a, const Civic *b) {
    bool equal = a->what == b->what && text_equal(a->country, b->country) &&
                 a->n_renditions == b->n_renditions && a->n_extensions == b->n_extensions &&
                 a->n_unknown == b->n_unknown;
    for (size_t i = 0; equal && i < a->n_renditions; i++)
        equal = rendition_equal(&a->renditions[i], &b->renditions[i]);
    for (size_t i = 0; equal && i < a->n_extensions; i++)
        equal = extension_same_element(&a->extensions[i], &b->extensions[i]) &&
                text_equal(a->extensions[i].value, b->extensions[i].value) &&
                a->extensions[i].rendition == b->extensions[i].rendition;
    for (size_t i = 0; equal && i < a->n_unknown; i++)
        equal = a->unknown[i].catype == b->unknown[i].catype &&
                bytes_equal(a->unknown[i].value, b->unknown[i].value);
    return equal;
}

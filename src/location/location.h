/* The reading of one answer from the network: every option in it, decoded or refused. */
#pragma once

#include "location/civic.h"
#include "location/coordinates.h"

typedef enum Part {
    PART_CIVIC,
    PART_COORDINATES,
    PART_ELIN,
    PART_LOST_SERVER,
    PART_ACCESS_DOMAIN,
    PART_COUNT,
} Part;

/* The parts before this one make a place; the domains do not. */
#define PLACE_PARTS PART_LOST_SERVER

#define ELIN_DIGITS_MAX 25

/* TIA-1057's location data formats. */
enum { LLDP_COORDINATES = 1, LLDP_CIVIC, LLDP_ELIN };

typedef struct Refusal {
    const Option *option;
    Problem problem;
} Refusal;

/* Starts zeroed, and owns all that it points to. */
typedef struct Location {
    Civic *civic;
    Coordinates *coordinates;
    bool coordinates_have_uncertainty;
    char *texts[PART_COUNT]; /* the ELIN and the domains */
    Warnings warnings[PART_COUNT];
    Refusal *refusals;
    size_t n_refusals;
    bool is_from_switch;
} Location;

/* The parts' keys in the published document. */
extern const char *const part_names[PART_COUNT];

/* Decodes one option into `location`. A refused option is recorded, and the others stand. */
bool location_add(Location *location, const RawOption *raw);
void location_clear(Location *location);

bool location_has(const Location *location, Part part);
bool location_has_place(const Location *location);
bool location_is_empty(const Location *location);
bool location_part_equal(const Location *a, const Location *b, Part part);
bool location_same_place(const Location *a, const Location *b);

/* "option 99 refused at byte 3: ...", which never quotes the place. The caller frees it. */
char *refusal_describe(const Refusal *refusal);

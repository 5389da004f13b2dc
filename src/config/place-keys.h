/* The keys that state a place, in geoloc.conf's [Manual] and for `geolocctl encode`. */
#pragma once

#include "config/keyfile.h"
#include "location/place.h"

/* Starts as { .place = PLACE_EMPTY }. */
typedef struct PlaceKeys {
    Place place;
    unsigned given; /* a bit for each key that is no address element */
} PlaceKeys;

/* An empty value leaves its key unset. */
bool place_keys_set(PlaceKeys *keys, const Setting *setting, Problem *problem);
/* Checks what only all the keys together can tell. An empty place passes. */
bool place_keys_finish(const PlaceKeys *keys, Problem *problem);

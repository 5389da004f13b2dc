/* Angles and lengths as people type them. */
#pragma once

#include "base/problem.h"

/* Signed or with a hemisphere's letter before or after; decimal degrees, or degrees, minutes and
 * seconds; with a decimal point or comma. */
bool measure_latitude(const char *text, double *degrees, Problem *problem);
bool measure_longitude(const char *text, double *degrees, Problem *problem);
/* Metres, unless "km" or "ft" follows. */
bool measure_altitude(const char *text, double *metres, Problem *problem);
bool measure_radius(const char *text, double *metres, Problem *problem);

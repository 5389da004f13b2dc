#include "location/earth.h"

#include <math.h>

#define RADIAN (M_PI / 180)
#define EQUATORIAL_RADIUS 6378137.0
#define ECCENTRICITY_SQUARED 6.69437999014e-3
/* The surface curves most along a meridian at the equator. */
#define LEAST_RADIUS (EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED))
#define POLE_TO_POLE 20003932.0

/* These three stand in for libm, which would make the daemon a fifth larger and slower to start.
 * sqrt() and fabs() compile to instructions. The tests compare the results with libm's. */

/* Taylor's series, which is exact to a double's precision within half a turn either way. */
static double sine(double angle) {
    double sum = 1;
    for (int n = 30; n > 0; n -= 2)
        sum = 1 - sum * angle * angle / (n * (n + 1));
    return angle * sum;
}

static double cosine(double angle) {
    return sine(M_PI / 2 - fabs(angle));
}

/* Newton's method. From this start it closes in from one side. */
static double arcsine(double value) {
    double angle = value;
    for (int round = 0; round < 30 && fabs(value - sine(angle)) > 1e-15; round++)
        angle += (value - sine(angle)) / cosine(angle);
    return angle;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

typedef struct Position {
    double x, y, z;
} Position;

static Position position_of(double latitude, double longitude) {
    double up = sine(latitude * RADIAN), out = cosine(latitude * RADIAN);
    double normal = EQUATORIAL_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * up * up);
    return (Position){
        normal * out * cosine(longitude * RADIAN),
        normal * out * sine(longitude * RADIAN),
        normal * (1 - ECCENTRICITY_SQUARED) * up,
    };
}

/* The straight line through the earth (RFC 7459 section 5), bent over the tightest curve that
 * the surface has. */
double earth_distance(double latitude1, double longitude1, double latitude2, double longitude2) {
    Position a = position_of(latitude1, longitude1), b = position_of(latitude2, longitude2);
    double x = a.x - b.x, y = a.y - b.y, z = a.z - b.z;
    double half_angle_sine = sqrt(x * x + y * y + z * z) / (2 * LEAST_RADIUS);
    return half_angle_sine < 1 ? 2 * LEAST_RADIUS * arcsine(half_angle_sine) : POLE_TO_POLE;
}

double earth_farthest(double latitude, double south, double north, double longitude_reach) {
    double farthest = larger(earth_distance(latitude, 0, south, longitude_reach),
                             earth_distance(latitude, 0, north, longitude_reach));
    if (longitude_reach <= 90)
        return farthest;

    /* Beyond a quarter turn the farthest point of an edge may lie between its corners. */
    double up = sine(latitude * RADIAN),
           out = cosine(latitude * RADIAN) * cosine(longitude_reach * RADIAN);
    double opposite = arcsine(-up / sqrt(up * up + out * out)) / RADIAN;
    bool between = opposite > south && opposite < north;
    return between ? larger(farthest, earth_distance(latitude, 0, opposite, longitude_reach))
                   : farthest;
}

void earth_reach(double latitude, double radius, double *latitude_reach, double *longitude_reach) {
    double angle = radius / LEAST_RADIUS;
    *latitude_reach = angle / RADIAN;
    if (fabs(latitude) + *latitude_reach >= 90)
        *longitude_reach = 180; /* the circle holds a pole */
    else
        *longitude_reach = arcsine(sine(angle) / cosine(latitude * RADIAN)) / RADIAN;
}

uint32_t earth_round_up(double length) {
    uint32_t whole = (uint32_t)length;
    return whole + (whole < length);
}

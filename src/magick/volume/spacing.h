/* The distance between neighbouring samples, and its unit. */
#ifndef L2_VOLUME_SPACING_H
#define L2_VOLUME_SPACING_H

#include <stdbool.h>

typedef struct l2_spacing {
    double step;   /* 0 if it is not known */
    char unit[32]; /* as ImageJ writes it; empty if the step is only relative to the other axes' */
} l2_spacing;

/* Unknown unless the step is finite and above 0. The unit's name ends at a line's end. */
l2_spacing l2_spacing_of(double step, const char *unit);

/* The length of a unit such as "mm" or "micron". 0 if it is no unit of length. */
double l2_metres_in(const char *unit);

/* Gives `spacing` the unit of `model`, if both are lengths. */
void l2_convert_spacing(l2_spacing *spacing, const l2_spacing *model);

#endif

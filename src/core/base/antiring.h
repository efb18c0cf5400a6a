/* Anti-ringing pulls a result towards the range of its central taps: the source samples that lie
 * closer to it than the kernel's stretch, on every axis. Their minimum and maximum are its
 * extremes. Like the sum, they can be found one axis at a time. */
#ifndef L2_ANTIRING_H
#define L2_ANTIRING_H

#include <math.h>
#include <stddef.h>

/* A sample at the very distance of the stretch is left out, whichever way it was rounded. */
#define L2_CENTRAL_MARGIN 5e-5

/* The indices first ... last, which may lie beyond the source. */
typedef struct l2_range {
    ptrdiff_t first, last;
} l2_range;

static inline l2_range l2_central_taps(double position, double stretch)
{
    const double radius = (stretch > 1 ? stretch : 1) - L2_CENTRAL_MARGIN;
    return (l2_range){(ptrdiff_t)ceil(position - radius), (ptrdiff_t)floor(position + radius)};
}

/* Pulls `value` towards the range low ... high. NaN stays NaN, and at full strength a value outside
 * the range becomes exactly `low` or `high`. */
static inline double l2_antiring(double value, double low, double high, double strength)
{
    const double clamped = value < low ? low : value > high ? high : value;
    return clamped + (1 - strength) * (value - clamped);
}

#endif

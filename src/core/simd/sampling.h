/* What a tier's samplers are given, to interpolate at arbitrary points. */
#ifndef L2_SAMPLING_H
#define L2_SAMPLING_H

#include <stdbool.h>
#include <stddef.h>

enum {
    L2_PAIR_TERMS = 4,
    L2_SEGMENTS = 32,
    L2_SEGMENT_TERMS = 5,
    L2_MOST_WINDOW_TAPS = 512 /* on one axis */
};

/* Float weights that sum to less than this are rounding noise; the nearest sample is taken. */
#define L2_LEAST_FLOAT_WEIGHT 1e-6f

/* A rectangle of the source, as floats. Channels come in planes of four floats a pixel, so that a
 * vector always holds whole pixels. */
typedef struct l2_window {
    ptrdiff_t x, y; /* of its first pixel, in the source */
    size_t width, height, channels;
    size_t plane_stride; /* in floats */
    const float *pixels;
} l2_window;

static inline size_t l2_planes(size_t channels)
{
    return (channels + 3) / 4;
}

static inline float l2_window_sample(const l2_window *window, size_t pixel, size_t channel)
{
    return window->pixels[channel / 4 * window->plane_stride + 4 * pixel + channel % 4];
}

/* The weights of a tap and of its mirror image, at the phase f, for a kernel that is not stretched.
 * With t = 2 f - 1, they are
 *
 *     mean + f (1 - f) even(t^2)  +/-  t (slope + f (1 - f) odd(t^2))
 *
 * which at a whole position is exactly the table's value. All taps' weights sum to 1. */
typedef struct l2_tap_pair {
    float mean, slope, even[L2_PAIR_TERMS], odd[L2_PAIR_TERMS];
} l2_tap_pair;

/* The kernel as a polynomial on each of some equal segments. Those past its support are 0. */
typedef struct l2_segments {
    float terms[L2_SEGMENT_TERMS][L2_SEGMENTS]; /* by the power of the way through the segment */
    float per_unit, count;
} l2_segments;

/* A table, in the forms that the samplers read. */
typedef struct l2_filter {
    double support, blur;
    float antiring;

    /* The table's own values, for stretched kernels. A position is a distance times `size`, at most
     * `limit`, plus `rounding`; its fraction times `blend` leads to the next entry. */
    const float *values;
    float size, limit, rounding, blend;

    /* The table as polynomials. Each is NULL if the table or the plan does not allow it: see
     * warp/polynomials.h. */
    const l2_segments *segments;
    const l2_tap_pair *pairs;
    size_t taps;
} l2_filter;

/* Returns the greatest distance from a point to any of its taps. */
static inline double l2_filter_radius(const l2_filter *filter, float stretch)
{
    return 0.5 * (double)filter->taps * filter->blur * stretch;
}

typedef struct l2_sample_job {
    const l2_window *window;
    const l2_filter *filter;
    const double *u, *v;
    const float *stretch_u, *stretch_v;
    size_t count;
    bool shifted;   /* as in l2_pass */
    float *weights; /* aligned scratch, of 2 (L2_MOST_WINDOW_TAPS + L2_MAX_LANES) vectors */
    float *result;  /* packed pixels, with room for two vectors more */
} l2_sample_job;

#endif

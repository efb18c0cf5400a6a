/* What a tier's samplers are given, to interpolate at arbitrary points. */
#ifndef L2_SAMPLING_H
#define L2_SAMPLING_H

#include <stdbool.h>
#include <stddef.h>

enum {
    L2_PHASE_LANES = 8,       /* rows of phases are padded to a multiple of this */
    L2_MOST_WINDOW_TAPS = 512 /* on one axis */
};

/* Float weights that sum to less than this are rounding noise; the nearest sample is taken. */
#define L2_LEAST_FLOAT_WEIGHT 1e-6f

/* Channels come in planes of four floats a pixel, so that a vector always holds whole pixels. */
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

/* A table, in the two forms that the samplers read. */
typedef struct l2_filter {
    double support, blur;
    float antiring;

    /* As it is, for stretched kernels. A position is a distance times `size`, at most `limit`, plus
     * `rounding`; its fraction times `blend` leads to the next entry. */
    const float *values;
    float size, limit, rounding, blend;

    /* By phase, for kernels that are not stretched: a row holds all of a point's weights, scaled
     * to sum to 1. NULL if the plan has no use for it. */
    const float *phases;
    size_t taps, phase_stride;
} l2_filter;

/* No tap of a point lies further from it than this. */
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
    float *result;  /* packed pixels, with room for a vector more */
} l2_sample_job;

#endif

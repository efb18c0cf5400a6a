/* The table of functions that each instruction set fills. */
#ifndef L2_TIER_H
#define L2_TIER_H

#include "resample/axis.h"
#include "resample/layout.h"
#include "simd/sampling.h"

enum {
    L2_MAX_LANES = 16,
    L2_SUM_BLOCK = 32,    /* taps in each block of a long sum */
    L2_OUTPUT_BUFFERS = 3 /* of the horizontal pass: sums, their compensations and their anchors */
};

/* What happens to samples on their way into and out of a pass. */
typedef struct l2_pass {
    const l2_layout *layout;
    l2opt_sample source_sample, result_sample;
    bool premultiply, unpremultiply;
    /* Sum the differences from one tap, and add that tap back. Integer results get exact flat
     * areas and exact opacity from rounding; float results get them from this. */
    bool anchored;
} l2_pass;

/* Two neighbouring result rows, which share most of their source rows. Alpha is handled only where
 * l2_fills_vectors holds. */
typedef struct l2_vertical_job {
    l2_pass pass;
    const l2_taps *taps; /* of both rows */
    const float *weights;
    size_t count;       /* samples in a row */
    const char *source; /* the row of the first tap */
    ptrdiff_t stride;
    const char *ring_end; /* float rows may wrap round: from here, ring_bytes back */
    size_t ring_bytes;
    char *results[2];

    /* To prefetch: the source rows that the next job adds, and the way to its results. */
    const char *upcoming;
    size_t upcoming_rows;
    ptrdiff_t result_ahead;
} l2_vertical_job;

/* One row per lane. */
typedef struct l2_horizontal_job {
    l2_pass pass;
    const l2_axis *axis;
    l2_span outputs;   /* starts at a multiple of the lanes, where `results` point */
    l2_span available; /* starts at a multiple of the lanes, where `sources` point */
    const char *sources[L2_MAX_LANES];
    char *results[L2_MAX_LANES];
    /* A vector per channel for `capacity` source pixels, and for each output buffer's lanes. */
    void *scratch;
    size_t capacity;
    ptrdiff_t source_ahead, result_ahead; /* the way to the next job's rows, to prefetch */
} l2_horizontal_job;

typedef struct l2_tier {
    const char *name;
    size_t lanes; /* floats in a vector */
    void (*vertical)(const l2_vertical_job *job);
    void (*horizontal)(const l2_horizontal_job *job);
    /* Divides a float row by its alpha, if any, in place, and stores it as the layout's samples. */
    void (*finish)(const l2_layout *layout, float *row, size_t pixels, char *result);
    /* Turns packed pixels into a window's premultiplied planes. */
    void (*decode)(const l2_layout *layout, const char *pixels, size_t count, float *planes,
                   size_t plane_stride);
    void (*sample)(const l2_sample_job *job); /* by the filter's phases */
    void (*sample_stretched)(const l2_sample_job *job);
} l2_tier;

extern const l2_tier l2_scalar_tier, l2_avx2_tier, l2_avx512_tier, l2_neon_tier;

/* The best that the processor has and L2OPT_ISA allows. NULL if that variable is malformed. */
const l2_tier *l2_best_tier(void);

#endif

/* The table of functions that each instruction set fills. */
#ifndef L2_TIER_H
#define L2_TIER_H

#include "base/allocate.h"
#include "base/conversion.h"
#include "base/doubling.h"
#include "base/map.h"
#include "base/weights.h"
#include "simd/sampling.h"

enum {
    L2_MAX_LANES = 16,
    L2_WHOLE_ROW = 1 << 16,
    L2_PREFETCH_DISTANCE = 384, /* in bytes, along a row */
    L2_CHUNK = 96,     /* samples that the vertical pass hands to the horizontal one at a time */
    L2_SUM_BLOCK = 32, /* taps in each block of a long sum */
    L2_OUTPUT_BUFFERS = 3, /* of the horizontal pass: sums, their compensations and their shifts */
    L2_ANTIRING_PLANES = 3 /* samples, their minima and their maxima */
};

/* Anti-ringing, as one pass sees it. Between passes, float rows carry their extremes in two more
 * planes. An offset leads from a sample to its minimum, and from there to its maximum. */
typedef struct l2_antiring_step {
    float strength;          /* 0 turns it off */
    ptrdiff_t source_offset; /* in bytes; 0 in the first pass, where a sample is its own extremes */
    ptrdiff_t result_offset; /* 0 in the last pass, which applies them */
} l2_antiring_step;

/* What happens to samples on their way into and out of a pass. */
typedef struct l2_pass {
    const l2_layout *layout;
    l2opt_sample source_sample;
    l2_conversion result;
    bool premultiply, unpremultiply;
    bool decode, encode; /* by the sRGB curve */
    bool keeps_white;    /* decode white exactly, as no rounding to integers will restore it */
    l2_antiring_step antiring;
    bool shifted; /* sum the differences from one tap, and add that tap back: see body/pair.h */
} l2_pass;

/* Two neighbouring result rows, which share most of their source rows. */
typedef struct l2_row_pair {
    l2_pair taps;
    const char *source;    /* the row of the first tap */
    bool wraps;            /* whether the taps wrap round the end of a ring buffer */
    l2_central central[2]; /* counted from `source`; none for a result that is not wanted */
    char *results[2];
    ptrdiff_t result_ahead; /* the offset of later results, to prefetch; or 0 */
} l2_row_pair;

/* The arguments of the vertical pass. Alpha is handled only where l2_fills_vectors holds, and
 * shifted sums of integers give only floats. The sRGB curve and applying extremes are left to the
 * steps before and after it, in resample/vertical_steps.h. */
typedef struct l2_vertical_job {
    l2_pass pass;
    bool long_sums;
    l2_stride stride;
    size_t prefetch_rate; /* source rows to prefetch for each tap, in 1/L2_WHOLE_ROW */
    size_t count;
    l2_row_pair pairs[L2_MAX_LANES / 2];
} l2_vertical_job;

/* Computes `samples` of each of the job's rows. The result pointers are at the first of those. */
typedef void l2_vertical_function(const l2_vertical_job *job, l2_span samples);

/* The arguments of the horizontal pass, which has one row in each lane. */
typedef struct l2_horizontal_job {
    l2_pass pass;
    const l2_axis *axis;
    l2_span outputs; /* starts at a multiple of the lanes, where `results` point */
    const char *sources[L2_MAX_LANES];
    char *results[L2_MAX_LANES];
    bool prefetches_results;

    /* A vertical pass to fuse with this one, or NULL. It fills `sources`, which are then not whole
     * rows, with each chunk as it is needed, so that nothing between the passes leaves the
     * first-level cache. */
    l2_vertical_function *producer;
    const l2_vertical_job *producer_job;

    /* The window and the buffers, laid out as body/horizontal.h says. */
    void *scratch;
    size_t capacity;
} l2_horizontal_job;

/* The two passes of body/permuting.h. Their rows have one fixed stride, so that the loops need no
 * register for the address of each. */
enum {
    L2_PERMUTED_ROWS = 8, /* that the horizontal pass takes at once */
    L2_MOST_RING_TAPS = 8,
    L2_RING_ROWS = 16,
    L2_RING_SAMPLES = 768, /* the most in a row of a tile */
    L2_MOST_PERMUTED_TAPS = 16,
    L2_STAGED_PADDING =
        2 * L2_MAX_LANES + 4 * L2_MOST_PERMUTED_TAPS, /* floats that are read past a row */
    /* An odd number of cache lines, in floats, that also holds a tile's taps and their padding. */
    L2_RING_STRIDE = L2_RING_SAMPLES + 11 * L2_MAX_LANES,
    L2_RING_PLANE = L2_RING_ROWS * L2_RING_STRIDE
};

typedef struct l2_permuting_job {
    l2_pass pass;
    const l2_permutes *axis;
    l2_span samples; /* of the result; starts at a multiple of the lanes, where `results` point */
    float *staged;
    l2_span staged_samples; /* the source samples that `staged` holds */
    l2_rows next_source;    /* the rows that the next job will stage, to prefetch */
    float *results;
} l2_permuting_job;

typedef struct l2_ring_job {
    l2_pass pass;
    const l2_axis *axis;
    const float *ring; /* in which source row y is row y % L2_RING_ROWS */
    size_t samples;
    l2_span rows; /* of the result */
    l2_rows results;
} l2_ring_job;

/* A chunk of a row that is being summed, by resample/orders/accumulating.c. The extremes are there
 * only if the axis has central taps. */
typedef struct l2_chunk_sums {
    float totals[L2_CHUNK], compensations[L2_CHUNK], shifts[L2_CHUNK];
    float lows[L2_CHUNK], highs[L2_CHUNK];
} l2_chunk_sums;

/* An unsharp mask adds `gain` times a sample's difference from the blurred image, unless that
 * difference is below the threshold. */
typedef struct l2_unsharp_mask {
    float gain, threshold;
} l2_unsharp_mask;

/* The two steps of body/doubling.h. A row has a plane for each channel, or for each of the tensor's
 * terms, and starts with the first pixel's window. */
enum {
    L2_TENSOR_TERMS = 3
};

typedef struct l2_cells_job {
    const float *top, *bottom;
    float *tensors;
    size_t cells, channels, plane_stride;
    uint64_t unfiltered; /* a bit for each channel that edge detection ignores */
} l2_cells_job;

typedef struct l2_doubling_job {
    const l2_edge_table *table;
    const float *rows[L2_WINDOW_SIDE], *tensors[L2_WINDOW_SIDE - 1];
    size_t pixels, channels, plane_stride;
    float *results[2];    /* packed */
    const char *next_row; /* of the source, to prefetch; or NULL */
    size_t next_pixel_bytes;
} l2_doubling_job;

typedef struct l2_tier {
    const char *name;
    size_t lanes; /* floats in a vector */
    l2_vertical_function *vertical;
    void (*horizontal)(const l2_horizontal_job *job);
    /* The passes of body/permuting.h and body/ring.h. Both are NULL where permutes are slow. */
    void (*permuting_horizontal)(const l2_permuting_job *job);
    void (*vertical_from_ring)(const l2_ring_job *job);
    /* Turns these samples of some rows into floats, in linear light if the layout says so and,
     * where l2_fills_vectors holds, premultiplied. The floats' rows start at the first sample, and
     * take whole vectors. */
    void (*stage)(const l2_pass *pass, const char *source, const l2_stride *stride, size_t rows,
                  l2_span samples, const l2_rows *floats, size_t prefetch_distance);
    /* Adds a block of rows, of L2_CHUNK staged samples each, to an output whose sums began as 0. */
    void (*accumulate)(const l2_axis *axis, size_t output, l2_span block, const float *staged,
                       l2_chunk_sums *sums);
    /* Anti-rings a float row in place, by the extremes at the source's offset. */
    void (*antiring_row)(const l2_antiring_step *antiring, float *row, size_t samples);
    /* Sets `bit` in the mark of each sample that is not 0 in one of these rows. Of each four bytes,
     * only the bits in `tested` count. Marks are aligned, and have room for four vectors more. */
    void (*mark_nonzero)(l2opt_sample sample, const char *row, const l2_stride *stride, size_t rows,
                         size_t samples, uint32_t tested, uint32_t bit, uint32_t *marks);
    /* Zeroes each sample whose mark has `bit` set. */
    void (*clear_marked)(l2opt_sample sample, const uint32_t *marks, uint32_t bit, size_t samples,
                         char *row);
    /* Divides a float row by its alpha and encodes it, in place, and stores it. */
    void (*finish)(const l2_layout *layout, const l2_conversion *to, float *row, size_t pixels,
                   char *result);
    /* Changes only the type and range of some samples. */
    void (*convert)(l2opt_sample from, const l2_conversion *to, const char *source, size_t samples,
                    char *result);
    /* Turns blurred samples into sharpened ones, in place. */
    void (*unsharp)(l2opt_sample sample, l2_unsharp_mask mask, const char *source, size_t samples,
                    char *blurred);
    /* Turns packed pixels into a window's premultiplied planes. */
    void (*decode)(const l2_layout *layout, const char *pixels, size_t count, float *planes,
                   size_t plane_stride);
    /* Splits a plane from `decode`, which has four channels, into a plane for each of the first
     * `channels`. */
    void (*split_planes)(const float *quads, size_t pixels, size_t channels, float *planes,
                         size_t plane_stride);
    void (*measure_cells)(const l2_cells_job *job);
    void (*double_row)(const l2_doubling_job *job);
    /* Fills a whole row of points, for the result's pixels from (x, y) rightwards. */
    void (*project)(const l2_projection *projection, size_t x, size_t y, l2_points *points);
    void (*evaluate_patch)(const l2_patch_basis *basis, const l2_patch *patch, size_t row,
                           l2_points *points);
    l2_survey (*survey)(const l2_points *rows, size_t count); /* of whole rows */
    void (*sample)(const l2_sample_job *job); /* for a kernel that is not stretched */
    void (*sample_stretched)(const l2_sample_job *job);
    void (*antiring_points)(const l2_sample_job *job); /* anti-rings a sampler's results */
    /* Clears those of a sampler's results whose central taps are all transparent. */
    void (*clear_transparent_points)(const l2_sample_job *job, const l2_layout *layout);
} l2_tier;

extern const l2_tier l2_scalar_tier, l2_avx2_tier, l2_avx512_tier, l2_neon_tier;

/* Returns the best tier that the processor has and L2OPT_ISA allows. NULL if that variable is
 * malformed. */
const l2_tier *l2_best_tier(void);

#endif

/* The inner loop of both passes of a resize. An output is a weighted sum of taps, and here a tap is
 * a few whole vectors that all take one weight: part of a source row in the vertical pass, and the
 * channels of a transposed pixel in the horizontal one.
 *
 * Summing one output at a time loads, converts and premultiplies a vector for every multiply-add,
 * and that work, not the arithmetic, sets the speed. But neighbouring outputs read nearly the same
 * taps. So two are summed together, and a tap that they share is loaded once:
 *
 *     taps             0 1 2 3 4 5 6 7
 *     first output     w w w w w w 0 0
 *     second output    0 0 w w w w w w
 *                     |lead| shared|trail|
 *
 * convolve_pair has a loop for each of the three runs, and suits the vertical pass, whose taps are
 * many vectors wide. In the horizontal pass they are narrow, and starting loops would cost more
 * than it saves. So convolve_padded_pair has one loop for all. It reads the zeros in the drawing,
 * which the plan stores on both sides of every output's weights.
 *
 * Sums are in single precision, and two standard measures keep them exact enough:
 *
 *  - Shifted sums. Weights rounded to float do not add up to exactly 1, so a flat area would not
 *    stay flat, nor opaque alpha opaque. Rounding hides that in integer results. For the others,
 *    a middle tap s, the shift, is taken from all: the sum is s + (w0 (x0 - s) + w1 (x1 - s) ...).
 *  - Long sums, of more than L2_LONG_SUM taps, are taken in blocks, and the blocks are added with
 *    Kahan's compensation. */
#ifndef L2_BODY_PAIR_H
#define L2_BODY_PAIR_H

#include "simd/body/alpha.h"

enum {
    MAX_WIDTH = 8,
    COMMON_TAPS = 6 /* of an enlargement with a support of 3; a pair has these or one more */
};

/* Prefetches the source rows that come next, one every few taps. Asking for all at once would fill
 * the processor's queue of cache misses, and stall as the loads would have. */
typedef struct row_prefetcher {
    const char *row; /* the next row to prefetch */
    /* In 1/L2_WHOLE_ROW of a row. Each tap adds `rate` to `due`, and a whole row is then fetched.
     */
    size_t due, rate;
} row_prefetcher;

/* How to read a tap. All but the addresses are constants at each call site, so that the compiler
 * makes a loop without branches for each combination. */
typedef struct reader {
    l2opt_sample sample;
    size_t width; /* vectors side by side */
    size_t lanes; /* of the one vector, in a row shorter than that; else LANES */
    bool shifted;
    /* The members below, except the stride, serve only the vertical pass. */
    bool long_sum;
    bool wraps;                /* the taps may be in a ring buffer */
    const packed_alpha *alpha; /* to premultiply with, or NULL */
    l2_stride stride;          /* from a tap to the next */
    row_prefetcher *ahead;     /* or NULL */
} reader;

/* Returns the vertical pass's reader for rows of `count` samples: at least `width` vectors, or with
 * a width of 1, any number. */
INLINE reader vertical_reader(const l2_vertical_job *job, size_t count, l2opt_sample sample,
                              const packed_alpha *alpha, size_t width)
{
    return (reader){
        .sample = sample,
        .width = width,
        .lanes = width == 1 ? l2_min(count, LANES) : LANES,
        .wraps = true,
        .alpha = alpha,
        .stride = job->stride,
    };
}

INLINE const char *skip_taps(const reader *r, const char *at, size_t taps)
{
    return r->wraps ? l2_skip_rows(&r->stride, at, taps) : at + (ptrdiff_t)taps * r->stride.bytes;
}

INLINE vf read_vector(const reader *r, const char *tap, size_t index)
{
    const char *at = tap + index * LANES * l2_sample_bytes(r->sample);
    const vf value = v_load_some(r->sample, at, r->lanes);
    return r->alpha ? premultiply_packed(r->alpha, value, r->sample == L2OPT_F32) : value;
}

INLINE void clear(const reader *r, vf *sums)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        sums[i] = v_splat(0);
}

INLINE void prefetch_in_turn(const reader *r)
{
    row_prefetcher *ahead = r->ahead;
    ahead->due += ahead->rate;
    if (ahead->due >= L2_WHOLE_ROW) {
        prefetch_lines(ahead->row, r->width * LANES * l2_sample_bytes(r->sample));
        ahead->row += r->stride.bytes;
        ahead->due -= L2_WHOLE_ROW;
    }
}

/* Adds `count` taps to the sums of `outputs` outputs, 1 or 2. Returns the tap after them. */
INLINE const char *add_taps(const reader *r, const char *tap, size_t count, const vf *shift,
                            size_t outputs, const float *const *weights, vf (*sums)[MAX_WIDTH])
{
    for (size_t k = 0; k < count; k++, tap = skip_taps(r, tap, 1)) {
        if (r->ahead)
            prefetch_in_turn(r);
        const vf first = v_splat(weights[0][k]), second = v_splat(weights[outputs - 1][k]);
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            vf value = read_vector(r, tap, i);
            if (r->shifted)
                value -= shift[i];
            else if (outputs == 2)
                value = v_keep(value); /* or the compiler loads it twice */
            sums[0][i] = v_fma(first, value, sums[0][i]);
            if (outputs == 2)
                sums[1][i] = v_fma(second, value, sums[1][i]);
        }
    }
    return tap;
}

/* As add_taps, in blocks whose sums are added with compensation if the reader asks for that. */
INLINE const char *add_run(const reader *r, const char *tap, size_t count, const vf *shift,
                           size_t outputs, const float *const *weights, vf (*sums)[MAX_WIDTH])
{
    if (!r->long_sum)
        return add_taps(r, tap, count, shift, outputs, weights, sums);
    vf compensation[2][MAX_WIDTH], block[2][MAX_WIDTH];
    clear(r, compensation[0]);
    clear(r, compensation[1]);
    for (size_t k = 0; k < count; k += L2_SUM_BLOCK) {
        const float *const rest[2] = {weights[0] + k, weights[outputs - 1] + k};
        clear(r, block[0]);
        clear(r, block[1]);
        tap = add_taps(r, tap, l2_min(count - k, L2_SUM_BLOCK), shift, outputs, rest, block);
        UNROLL
        for (size_t o = 0; o < outputs; o++) {
            UNROLL
            for (size_t i = 0; i < r->width; i++)
                v_add_compensated(&sums[o][i], &compensation[o][i], block[o][i]);
        }
    }
    return tap;
}

INLINE void read_shift(const reader *r, const char *source, size_t tap, vf *shift)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        shift[i] = r->shifted ? read_vector(r, skip_taps(r, source, tap), i) : v_splat(0);
}

INLINE void add_shift(const reader *r, const vf *shift, vf *sums)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        sums[i] = r->shifted ? sums[i] + shift[i] : sums[i];
}

/* Sums a pair of outputs, with a loop for each run. `source` is the first output's first tap. */
INLINE void convolve_pair(const reader *r, const l2_pair *p, const char *source,
                          vf sums[2][MAX_WIDTH])
{
    const float *const shared_weights[2] = {p->weights[0] + p->lead, p->weights[1]};
    const float *const trail_weights = p->weights[1] + p->shared;
    vf shift[MAX_WIDTH];
    clear(r, sums[0]);
    clear(r, sums[1]);

    read_shift(r, source, p->middles[0], shift);
    const char *tap = add_run(r, source, p->lead, shift, 1, p->weights, sums);
    add_run(r, tap, p->shared, shift, 2, shared_weights, sums);
    add_shift(r, shift, sums[0]);

    if (!p->shared)
        read_shift(r, source, p->middles[1], shift);
    add_run(r, skip_taps(r, source, p->trail_start), p->trail, shift, 1, &trail_weights, sums + 1);
    add_shift(r, shift, sums[1]);
}

/* Computes convolve_pair's sums in one loop. As 0 times NaN is NaN, a NaN among the taps of either
 * output spoils both: the caller must look for that. */
INLINE void convolve_padded_pair(const reader *r, const l2_taps taps[2], const float *weights,
                                 const char *source, vf sums[2][MAX_WIDTH])
{
    const size_t lead = taps[1].first - taps[0].first;
    const float *const padded[2] = {weights + taps[0].weights, weights + taps[1].weights - lead};
    vf shift[MAX_WIDTH];
    clear(r, sums[0]);
    clear(r, sums[1]);
    read_shift(r, source, (lead + taps[0].count) / 2, shift);
    const size_t count = lead + taps[1].count;
    if (count == COMMON_TAPS || count == COMMON_TAPS + 1) {
        UNROLL
        for (size_t k = 0; k <= COMMON_TAPS; k++) {
            const float *const these[2] = {padded[0] + k, padded[1] + k};
            source = add_taps(r, source, k < COMMON_TAPS || k < count, shift, 2, these, sums);
        }
    } else {
        add_taps(r, source, count, shift, 2, padded, sums);
    }
    add_shift(r, shift, sums[0]);
    add_shift(r, shift, sums[1]);
}

#endif

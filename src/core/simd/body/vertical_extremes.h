/* The extremes of anti-ringing, in the vertical pass. */
#ifndef L2_BODY_VERTICAL_EXTREMES_H
#define L2_BODY_VERTICAL_EXTREMES_H

#include "simd/body/pair.h"

/* Finds the extremes of `count` rows from `tap` on. Where the source has planes of extremes,
 * `offset` leads to them. */
INLINE void row_extremes(const reader *r, const char *tap, size_t count, ptrdiff_t offset,
                         char *lows, char *highs)
{
    vf low[MAX_WIDTH], high[MAX_WIDTH];
    UNROLL
    for (size_t i = 0; i < r->width; i++) {
        low[i] = read_vector(r, tap + offset, i);
        high[i] = read_vector(r, tap + 2 * offset, i);
    }
    for (size_t k = 1; k < count; k++) {
        tap = skip_taps(r, tap, 1);
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            low[i] = v_min(read_vector(r, tap + offset, i), low[i]);
            high[i] = v_max(read_vector(r, tap + 2 * offset, i), high[i]);
        }
    }
    UNROLL
    for (size_t i = 0; i < r->width; i++) {
        v_store_some(L2OPT_F32, lows + i * sizeof(vf), low[i], r->lanes);
        v_store_some(L2OPT_F32, highs + i * sizeof(vf), high[i], r->lanes);
    }
}

/* As row_extremes, for unsigned samples. They are compared as they lie in memory, two or four to a
 * lane, and converted once. This takes `width` vectors' worth of them, in three loads that may
 * overlap. */
INLINE void integer_row_extremes(l2opt_sample sample, size_t width, ptrdiff_t stride,
                                 const char *tap, size_t count, char *lows, char *highs)
{
    _Static_assert(NARROW_WIDTH <= 6, "three loads must cover the samples");
    const size_t bytes = l2_sample_bytes(sample), last = width * LANES * bytes - sizeof(vf);
    const size_t offsets[3] = {0, l2_min(sizeof(vf), last), last};
    vf low[3], high[3];
    UNROLL
    for (size_t i = 0; i < 3; i++)
        low[i] = high[i] = v_load(L2OPT_F32, tap + offsets[i]);
    for (size_t k = 1; k < count; k++) {
        tap += stride;
        UNROLL
        for (size_t i = 0; i < 3; i++) {
            const vf samples = v_keep(v_load(L2OPT_F32, tap + offsets[i]));
            low[i] = v_min_integers(sample, samples, low[i]);
            high[i] = v_max_integers(sample, samples, high[i]);
        }
    }
    char found[2][3 * sizeof(vf)];
    UNROLL
    for (size_t i = 0; i < 3; i++) {
        v_store(L2OPT_F32, found[0] + offsets[i], low[i]);
        v_store(L2OPT_F32, found[1] + offsets[i], high[i]);
    }
    UNROLL
    for (size_t i = 0; i < width; i++) {
        v_store(L2OPT_F32, lows + i * sizeof(vf), v_load(sample, found[0] + i * LANES * bytes));
        v_store(L2OPT_F32, highs + i * sizeof(vf), v_load(sample, found[1] + i * LANES * bytes));
    }
}

INLINE void extremes_of_rows(const l2_vertical_job *job, l2_span samples, l2opt_sample sample,
                             bool premultiply, ptrdiff_t offset, size_t width)
{
    const size_t count = samples.end - samples.first;
    const packed_alpha alpha = packed_alpha_of(job->pass.layout);
    const reader r = vertical_reader(job, count, sample, premultiply ? &alpha : NULL, width);
    const size_t step = width * r.lanes;
    const ptrdiff_t result_offset = job->pass.antiring.result_offset;
    for (size_t done = 0; done < count; done += step) {
        const size_t x = l2_min(done, count - step);
        for (size_t row = 0; row < 2 * job->count; row++) {
            const l2_row_pair *pair = &job->pairs[row / 2];
            const l2_central central = pair->central[row % 2];
            if (!central.count)
                continue;
            const char *tap = skip_taps(&r, pair->source, central.first);
            char *lows = pair->results[row % 2] + x * sizeof(float) + result_offset;
            tap += (samples.first + x) * l2_sample_bytes(sample);
            if ((sample == L2OPT_U8 || sample == L2OPT_U16) && !premultiply && width >= 4 &&
                !pair->wraps)
                integer_row_extremes(sample, width, r.stride.bytes, tap, central.count, lows,
                                     lows + result_offset);
            else
                row_extremes(&r, tap, central.count, offset, lows, lows + result_offset);
        }
    }
}

INLINE void vertical_extremes_as(l2opt_sample sample, const l2_vertical_job *job, l2_span samples)
{
    const ptrdiff_t offset = job->pass.antiring.source_offset;
    if (samples.end - samples.first < (size_t)NARROW_WIDTH * LANES)
        extremes_of_rows(job, samples, sample, job->pass.premultiply, offset, 1);
    else if (sample == L2OPT_F32 && offset)
        extremes_of_rows(job, samples, sample, false, offset, NARROW_WIDTH);
    else if (job->pass.premultiply)
        extremes_of_rows(job, samples, sample, true, 0, NARROW_WIDTH);
    else
        extremes_of_rows(job, samples, sample, false, 0, NARROW_WIDTH);
}

NOINLINE void vertical_extremes(const l2_vertical_job *job, l2_span samples)
{
    FOR_SAMPLE(job->pass.source_sample, vertical_extremes_as(SAMPLE, job, samples))
}

#endif

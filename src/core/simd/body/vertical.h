/* The vertical pass. The samples of a row lie side by side, so any channel count is the same. */
#ifndef L2_BODY_VERTICAL_H
#define L2_BODY_VERTICAL_H

#include "simd/body/pair.h"

INLINE void prefetch_lines(const char *at, size_t bytes)
{
    UNROLL
    for (size_t offset = 0; offset < bytes; offset += L2_ALIGNMENT)
        __builtin_prefetch(at + offset, 0, 2);
}

INLINE void store_rows(l2opt_sample sample, const reader *r, const l2_vertical_job *job, size_t x,
                       vf sums[2][MAX_WIDTH])
{
    const size_t bytes = l2_sample_bytes(sample);
    UNROLL
    for (size_t row = 0; row < 2; row++) {
        char *at = job->results[row] + x * bytes;
        if (job->result_ahead)
            prefetch_lines(at + job->result_ahead, r->width * LANES * bytes);
        UNROLL
        for (size_t i = 0; i < r->width; i++)
            v_store_some(sample, at + i * LANES * bytes, sums[row][i], r->lanes);
    }
}

/* Both rows, for the reader's width of vectors from sample x on. */
INLINE void vertical_step(const reader *r, const l2_vertical_job *job, const pair *p,
                          const packed_alpha *alpha, size_t x)
{
    const size_t bytes = l2_sample_bytes(r->sample);
    for (size_t row = 0; row < job->upcoming_rows; row++)
        prefetch_lines(job->upcoming + (ptrdiff_t)row * job->stride + x * bytes,
                       r->width * LANES * bytes);

    vf sums[2][MAX_WIDTH];
    weigh_pair(r, p, job->source + x * bytes, sums);
    if (job->pass.unpremultiply) {
        const bool clamp = job->pass.result_sample == L2OPT_F32;
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            sums[0][i] = unpremultiply_packed(alpha, sums[0][i], clamp);
            sums[1][i] = unpremultiply_packed(alpha, sums[1][i], clamp);
        }
    }
    FOR_SAMPLE(job->pass.result_sample, store_rows(SAMPLE, r, job, x, sums))
}

/* A row of at least `width` vectors; or, with a width of 1, any row. */
INLINE void vertical_row(const l2_vertical_job *shared_job, l2opt_sample sample, bool premultiply,
                         bool anchored, bool long_sum, size_t width)
{
    const l2_vertical_job job = *shared_job; /* a copy that stores cannot alias */
    const pair p = pair_of(job.taps, job.weights);
    const packed_alpha alpha = packed_alpha_of(job.pass.layout);
    const reader r = {
        .sample = sample,
        .width = width,
        .lanes = width == 1 ? l2_min(job.count, LANES) : LANES,
        .anchored = anchored,
        .long_sum = long_sum,
        .wraps = sample == L2OPT_F32 && !premultiply,
        .alpha = premultiply ? &alpha : NULL,
        .stride = job.stride,
        .ring_end = job.ring_end,
        .ring_bytes = job.ring_bytes,
    };
    /* The last step overlaps the one before, instead of running past the row. */
    const size_t step = width * r.lanes;
    for (size_t x = 0; x < job.count; x += step)
        vertical_step(&r, &job, &p, &alpha, l2_min(x, job.count - step));
}

INLINE void vertical_of(const l2_vertical_job *job, l2opt_sample sample, bool premultiply,
                        bool anchored)
{
    const size_t width = premultiply || anchored ? NARROW_WIDTH : WIDE_WIDTH;
    if (job->count < width * LANES)
        vertical_row(job, sample, premultiply, anchored, true, 1);
    else if (l2_max(job->taps[0].count, job->taps[1].count) > L2_LONG_SUM)
        vertical_row(job, sample, premultiply, anchored, true, NARROW_WIDTH);
    else
        vertical_row(job, sample, premultiply, anchored, false, width);
}

/* Each variant is a function of its own, so that each gets all the registers. */
#define VERTICAL_VARIANT(name, sample, premultiply, anchored) \
    NOINLINE void name(const l2_vertical_job *job)            \
    {                                                         \
        vertical_of(job, sample, premultiply, anchored);      \
    }
VERTICAL_VARIANT(vertical_u8, L2OPT_U8, false, false)
VERTICAL_VARIANT(vertical_u8_alpha, L2OPT_U8, true, false)
VERTICAL_VARIANT(vertical_u16, L2OPT_U16, false, false)
VERTICAL_VARIANT(vertical_u16_alpha, L2OPT_U16, true, false)
VERTICAL_VARIANT(vertical_s16, L2OPT_S16, false, false)
VERTICAL_VARIANT(vertical_f32, L2OPT_F32, false, false)
VERTICAL_VARIANT(vertical_f32_anchored, L2OPT_F32, false, true)
VERTICAL_VARIANT(vertical_f32_alpha, L2OPT_F32, true, true)

static void vertical(const l2_vertical_job *job)
{
    const l2_pass *pass = &job->pass;
    if (pass->source_sample == L2OPT_U8)
        (pass->premultiply ? vertical_u8_alpha : vertical_u8)(job);
    else if (pass->source_sample == L2OPT_U16)
        (pass->premultiply ? vertical_u16_alpha : vertical_u16)(job);
    else if (pass->source_sample == L2OPT_S16)
        vertical_s16(job);
    else if (pass->premultiply)
        vertical_f32_alpha(job);
    else
        (pass->anchored ? vertical_f32_anchored : vertical_f32)(job);
}

#endif

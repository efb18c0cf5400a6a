/* The vertical pass. The samples of a row lie side by side, so any channel count is the same. */
#ifndef L2_BODY_VERTICAL_H
#define L2_BODY_VERTICAL_H

#include "simd/body/vertical_extremes.h"

INLINE void store_rows(l2opt_sample sample, const reader *r, const l2_row_pair *pair, size_t x,
                       vf sums[2][MAX_WIDTH])
{
    const size_t bytes = l2_sample_bytes(sample);
    char *const rows[2] = {pair->results[0] + x * bytes, pair->results[1] + x * bytes};
    const ptrdiff_t ahead = pair->result_ahead;
    UNROLL
    for (size_t row = 0; row < 2; row++) {
        if (ahead)
            prefetch_lines(rows[row] + ahead, r->width * LANES * bytes);
        UNROLL
        for (size_t i = 0; i < r->width; i++)
            v_store_some(sample, rows[row] + i * LANES * bytes, sums[row][i], r->lanes);
    }
}

/* Computes both rows of a pair, for the reader's width of vectors. */
INLINE void vertical_step(const reader *r, const l2_vertical_job *job, const l2_row_pair *pair,
                          size_t source_x, size_t result_x)
{
    const size_t bytes = l2_sample_bytes(r->sample);
    const char *source = pair->source + source_x * bytes;
    vf sums[2][MAX_WIDTH];
    /* Taps that do not wrap have loops of their own, which spare each a test. The rare variants do
     * without, to keep the code small. */
    const bool is_rare = r->width == 1 || (r->shifted && l2_sample_bytes(r->sample) == 2);
    reader straight = *r;
    straight.wraps = false;
    if (is_rare || pair->wraps)
        convolve_pair(r, &pair->taps, source, sums);
    else
        convolve_pair(&straight, &pair->taps, source, sums);
    const l2_conversion *to = &job->pass.result;
    const l2opt_sample stored = r->shifted && r->sample != L2OPT_F32 ? L2OPT_F32 : to->sample;
    /* Integers are read only by a first pass, which premultiplies if there is alpha. */
    if ((r->alpha || r->sample == L2OPT_F32) && job->pass.unpremultiply) {
        const packed_alpha alpha = packed_alpha_of(job->pass.layout);
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            sums[0][i] = unpremultiply_packed(&alpha, to, sums[0][i], stored == L2OPT_F32);
            sums[1][i] = unpremultiply_packed(&alpha, to, sums[1][i], stored == L2OPT_F32);
        }
    }
    if (to->rescales) {
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            sums[0][i] = v_rescale(to, sums[0][i]);
            sums[1][i] = v_rescale(to, sums[1][i]);
        }
    }
    FOR_SAMPLE(stored, store_rows(SAMPLE, r, pair, result_x, sums))
}

/* Computes all of a job's rows. Going down all the pairs before moving right keeps the source rows
 * that they share in the first-level cache. */
INLINE void vertical_rows(const l2_vertical_job *job, l2_span samples, l2opt_sample sample,
                          bool premultiply, bool shifted, bool long_sum, size_t width)
{
    const size_t count = samples.end - samples.first;
    const packed_alpha alpha = packed_alpha_of(job->pass.layout);
    row_prefetcher ahead = {.rate = job->prefetch_rate};
    reader r = vertical_reader(job, count, sample, premultiply ? &alpha : NULL, width);
    r.shifted = shifted;
    r.long_sum = long_sum;
    r.ahead = &ahead;
    /* A ring holds little but the job's rows, and is fetched from its start so as not to wrap. */
    const char *top =
        r.stride.ring_bytes ? r.stride.ring_end - r.stride.ring_bytes : job->pairs->source;
    const size_t step = width * r.lanes;
    for (size_t done = 0; done < count; done += step) {
        /* The last step overlaps the one before, instead of running past the row. */
        const size_t x = l2_min(done, count - step);
        ahead.row = top + (samples.first + x) * l2_sample_bytes(sample) + L2_PREFETCH_DISTANCE;
        ahead.due = L2_WHOLE_ROW - 1;
        for (size_t i = 0; i < job->count; i++)
            vertical_step(&r, job, &job->pairs[i], samples.first + x, x);
    }
}

INLINE void vertical_of(const l2_vertical_job *job, l2_span samples, l2opt_sample sample,
                        bool premultiply, bool shifted)
{
    size_t width = WIDE_WIDTH;
    if (premultiply || shifted)
        width = NARROW_WIDTH;
    if (samples.end - samples.first < width * LANES)
        vertical_rows(job, samples, sample, premultiply, shifted, true, 1);
    else if (job->long_sums)
        vertical_rows(job, samples, sample, premultiply, shifted, true, NARROW_WIDTH);
    else
        vertical_rows(job, samples, sample, premultiply, shifted, false, width);
}

/* Each variant is a function of its own, so that each gets all the registers. */
#define VERTICAL_VARIANT(name, sample, premultiply, shifted)        \
    NOINLINE void name(const l2_vertical_job *job, l2_span samples) \
    {                                                               \
        vertical_of(job, samples, sample, premultiply, shifted);    \
    }
VERTICAL_VARIANT(vertical_u8, L2OPT_U8, false, false)
VERTICAL_VARIANT(vertical_u8_shifted, L2OPT_U8, false, true)
VERTICAL_VARIANT(vertical_u8_alpha, L2OPT_U8, true, false)
VERTICAL_VARIANT(vertical_u8_alpha_shifted, L2OPT_U8, true, true)
VERTICAL_VARIANT(vertical_u16, L2OPT_U16, false, false)
VERTICAL_VARIANT(vertical_u16_shifted, L2OPT_U16, false, true)
VERTICAL_VARIANT(vertical_u16_alpha, L2OPT_U16, true, false)
VERTICAL_VARIANT(vertical_u16_alpha_shifted, L2OPT_U16, true, true)
VERTICAL_VARIANT(vertical_s16, L2OPT_S16, false, false)
VERTICAL_VARIANT(vertical_s16_shifted, L2OPT_S16, false, true)
VERTICAL_VARIANT(vertical_f32, L2OPT_F32, false, false)
VERTICAL_VARIANT(vertical_f32_shifted, L2OPT_F32, false, true)
VERTICAL_VARIANT(vertical_f32_alpha, L2OPT_F32, true, true)

static l2_vertical_function *vertical_variant(const l2_pass *pass)
{
    static l2_vertical_function *const variants[][2][2] = {
        [L2OPT_U8] = {{vertical_u8, vertical_u8_shifted},
                      {vertical_u8_alpha, vertical_u8_alpha_shifted}},
        [L2OPT_U16] = {{vertical_u16, vertical_u16_shifted},
                       {vertical_u16_alpha, vertical_u16_alpha_shifted}},
        [L2OPT_S16] = {{vertical_s16, vertical_s16_shifted}}, /* has no alpha */
        [L2OPT_F32] = {{vertical_f32, vertical_f32_shifted},
                       {vertical_f32_alpha, vertical_f32_alpha}},
    };
    return variants[pass->source_sample][pass->premultiply][pass->shifted];
}

static void vertical(const l2_vertical_job *job, l2_span samples)
{
    vertical_variant (&job->pass)(job, samples);
    if (job->pass.antiring.strength > 0)
        vertical_extremes(job, samples);
}

#endif

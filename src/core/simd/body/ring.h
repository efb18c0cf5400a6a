/* The vertical pass that follows permuting.h. Its few taps are float rows in the first-level cache,
 * so sharing their loads between two results would gain nothing. It makes one row at a time, with
 * the weights in registers, and takes each vector through all of the last steps at once. */
#ifndef L2_BODY_RING_H
#define L2_BODY_RING_H

#include "simd/body/alpha.h"
#include "simd/body/srgb.h"

enum {
    ROWS_AHEAD = 2 /* of the result, to prefetch */
};

typedef struct ring_row {
    const vf *taps[L2_MOST_RING_TAPS]; /* spare taps repeat the last, with a weight of 0 */
    vf weights[L2_MOST_RING_TAPS];
    const vf *middle;
} ring_row;

INLINE const vf *in_ring(const float *ring, size_t y)
{
    return (const vf *)(ring + y % L2_RING_ROWS * L2_RING_STRIDE);
}

INLINE ring_row ring_row_of(const l2_ring_job *job, size_t y, size_t count)
{
    const l2_taps taps = job->axis->taps[y];
    ring_row row = {.middle = in_ring(job->ring, taps.first + taps.count / 2)};
    UNROLL
    for (size_t k = 0; k < count; k++) {
        row.taps[k] = in_ring(job->ring, taps.first + l2_min(k, taps.count - 1));
        row.weights[k] = v_splat(k < taps.count ? job->axis->weights[taps.weights + k] : 0);
    }
    return row;
}

INLINE vf sum_ring_row(const ring_row *row, size_t count, bool shifted, size_t i)
{
    const vf shift = shifted ? row->middle[i] : v_splat(0);
    vf sum = row->weights[0] * (shifted ? row->taps[0][i] - shift : row->taps[0][i]);
    UNROLL
    for (size_t k = 1; k < count; k++)
        sum = v_fma(row->weights[k], shifted ? row->taps[k][i] - shift : row->taps[k][i], sum);
    return shifted ? sum + shift : sum;
}

INLINE void plain_rows_from_ring(const l2_ring_job *shared_job, l2opt_sample sample, size_t count,
                                 bool shifted, bool rescales)
{
    const l2_ring_job job = *shared_job; /* a copy that stores cannot alias */
    const size_t step = LANES * l2_sample_bytes(sample), whole = job.samples / LANES;
    for (size_t y = job.rows.first; y < job.rows.end; y++) {
        const ring_row row = ring_row_of(&job, y, count);
        char *result = l2_row(&job.results, y);
        const ptrdiff_t ahead = ROWS_AHEAD * job.results.stride;
        _Pragma("GCC unroll 2") for (size_t i = 0; i < whole; i++, result += step)
        {
            __builtin_prefetch(result + ahead);
            const vf sum = sum_ring_row(&row, count, shifted, i);
            v_store(sample, result, rescales ? v_rescale(&job.pass.result, sum) : sum);
        }
        if (job.samples % LANES) {
            const vf sum = sum_ring_row(&row, count, shifted, whole);
            v_store_part(sample, result, rescales ? v_rescale(&job.pass.result, sum) : sum,
                         job.samples % LANES);
        }
    }
}

/* The pass for results that need any of anti-ringing, alpha and linear light. */
INLINE void finished_rows_from_ring(const l2_ring_job *shared_job, l2opt_sample sample,
                                    size_t count, bool shifted)
{
    const l2_ring_job job = *shared_job;
    const l2_layout *layout = job.pass.layout;
    const bool is_float = sample == L2OPT_F32, antirings = job.pass.antiring.strength > 0;
    const bool is_mixed = job.pass.encode && !is_all_srgb(layout);
    const packed_alpha alpha = packed_alpha_of(layout);
    const curve c = curve_of(layout, true);
    const srgb_lanes first_lanes = is_mixed ? srgb_lanes_at(layout, 0) : (srgb_lanes){.step = 0};
    const vf rest = v_splat(1 - job.pass.antiring.strength);
    const size_t plane = L2_RING_PLANE / LANES;
    for (size_t y = job.rows.first; y < job.rows.end; y++) {
        const ring_row row = ring_row_of(&job, y, count);
        const l2_central central = antirings ? job.axis->central[y] : (l2_central){0, 1};
        const vf *above = in_ring(job.ring, central.first) + plane;
        const vf *below = in_ring(job.ring, central.first + central.count - 1) + plane;
        srgb_lanes lanes = first_lanes;
        char *result = l2_row(&job.results, y);
        const ptrdiff_t ahead = ROWS_AHEAD * job.results.stride;
        for (size_t i = 0; i * LANES < job.samples;
             i++, result += LANES * l2_sample_bytes(sample)) {
            vf value = sum_ring_row(&row, count, shifted, i);
            if (antirings)
                value = v_antiring(value, v_min(above[i], below[i]),
                                   v_max(above[plane + i], below[plane + i]), rest);
            if (job.pass.unpremultiply)
                value = unpremultiply_packed(&alpha, &job.pass.result, value, is_float);
            if (job.pass.encode) {
                const vf encoded = encode_sample(&c, value, is_float);
                value = is_mixed ? v_select(next_srgb_lanes(&lanes), encoded, value) : encoded;
            }
            if (job.pass.result.rescales)
                value = v_rescale(&job.pass.result, value);
            __builtin_prefetch(result + ahead);
            v_store_some(sample, result, value, job.samples - i * LANES);
        }
    }
}

INLINE void rows_from_ring(const l2_ring_job *job, l2opt_sample sample, bool shifted)
{
    const size_t taps = job->axis->most_taps;
    const bool is_plain =
        !job->pass.unpremultiply && !job->pass.encode && job->pass.antiring.strength == 0;
    if (is_plain && taps <= 6 && job->pass.result.rescales)
        plain_rows_from_ring(job, sample, 6, shifted, true);
    else if (is_plain && taps <= 2)
        plain_rows_from_ring(job, sample, 2, shifted, false);
    else if (is_plain && taps <= 4)
        plain_rows_from_ring(job, sample, 4, shifted, false);
    else if (is_plain && taps <= 6)
        plain_rows_from_ring(job, sample, 6, shifted, false);
    else if (taps <= 6)
        finished_rows_from_ring(job, sample, 6, shifted);
    else
        finished_rows_from_ring(job, sample, L2_MOST_RING_TAPS, shifted);
}

/* The tier's entry point for this pass, in which only float results have shifted sums. */
static void vertical_from_ring(const l2_ring_job *job)
{
    FOR_SAMPLE(job->pass.result.sample, rows_from_ring(job, SAMPLE, SAMPLE == L2OPT_F32))
}

#endif

/* The horizontal pass of an enlargement, for tiers that can permute two vectors in one instruction.
 *
 * horizontal.h transposes the rows, and back again, so that any taps can be summed. An enlargement
 * has few taps, and those transposes are then a third of its time. But there, neighbouring outputs
 * have their taps close together. So each lane can stay a sample of the result, in its row, and one
 * permute of two source vectors fetches a tap for all of them:
 *
 *     source row     | a b c d | e f g h |       two vectors, loaded once
 *     tap 0            a b b c                   indices 0 1 1 2
 *     tap 1            b c c d                   the same indices, plus the number of channels
 *
 * Each lane has its own weights, so those are whole vectors, and several rows share them. When the
 * indices would pass the end of the two vectors, the next two are loaded. */
#ifndef L2_BODY_PERMUTING_H
#define L2_BODY_PERMUTING_H

#include "simd/body/vector.h"

enum {
    ROWS = L2_PERMUTED_ROWS,
    ROWS_IN_REGISTERS = ROWS / 2
};

INLINE vf fetch_tap(const float *at, vi index)
{
    return v_permute_two(v_load(L2OPT_F32, (const char *)at),
                         v_load(L2OPT_F32, (const char *)(at + LANES)), index);
}

/* Adds `count` taps to one vector of each row. In shifted sums, which can meet a NaN, a weight of 0
 * hides its tap. */
INLINE void add_permuted(const float *source, vi index, vi step, const vf *weights, size_t count,
                         const vf *shifts, vf *sums)
{
    UNROLL
    for (size_t half = 0; half < ROWS; half += ROWS_IN_REGISTERS) {
        vf low[ROWS], high[ROWS];
        UNROLL
        for (size_t row = half; row < half + ROWS_IN_REGISTERS; row++) {
            low[row] = v_keep(v_load(L2OPT_F32, (const char *)(source + row * L2_RING_STRIDE)));
            high[row] =
                v_keep(v_load(L2OPT_F32, (const char *)(source + row * L2_RING_STRIDE + LANES)));
        }
        vi at = index;
        _Pragma("GCC unroll 6") for (size_t k = 0; k < count; k++, at += step)
        {
            const vf weight = v_keep(weights[k]);
            UNROLL
            for (size_t row = half; row < half + ROWS_IN_REGISTERS; row++) {
                const vf tap = v_permute_two(low[row], high[row], at);
                sums[row] = shifts ? v_fma_unless_zero(weight, tap - shifts[row], sums[row])
                                   : v_fma(weight, tap, sums[row]);
            }
        }
    }
}

/* The source rows that will be staged next. They are too short for the hardware prefetcher. */
typedef struct next_rows {
    const char *row;
    ptrdiff_t stride;
    size_t count, bytes, done;
} next_rows;

INLINE void prefetch_share(next_rows *ahead, size_t bytes)
{
    if (!ahead->count)
        return;
    prefetch_lines(ahead->row + ahead->done, bytes);
    ahead->done += bytes;
    if (ahead->done >= ahead->bytes)
        *ahead = (next_rows){ahead->row + ahead->stride, ahead->stride, ahead->count - 1,
                             ahead->bytes, 0};
}

/* Runs the pass. `taps` is the axis's number of taps if one load holds them all, and else 0. */
INLINE void permuting_horizontal_as(const l2_permuting_job *shared_job, bool shifted, size_t taps)
{
    const l2_permuting_job job = *shared_job; /* copies that stores cannot alias */
    const l2_permutes axis = *job.axis;
    const size_t channels = job.pass.layout->channels;
    const size_t source_bytes = l2_sample_bytes(job.pass.source_sample);
    const size_t first = job.samples.first / LANES, end = (job.samples.end + LANES - 1) / LANES;
    const vi step = (vi){0} + (int32_t)channels;
    const float *staged = job.staged - job.staged_samples.first;
    const vf *vectors = (const vf *)axis.vectors + first * (L2_INDEX_VECTORS + axis.taps);
    vf *results = (vf *)job.results;
    next_rows ahead = {job.next_source.pixels + job.staged_samples.first * source_bytes,
                       job.next_source.stride, ROWS,
                       (job.staged_samples.end - job.staged_samples.first) * source_bytes, 0};
    for (size_t v = first; v < end; v++, results++, vectors += L2_INDEX_VECTORS + axis.taps) {
        const struct l2_loads loads = axis.loads[v];
        prefetch_share(&ahead, (size_t)ROWS * LANES * source_bytes);
        vf shifts[ROWS], sums[ROWS];
        UNROLL
        for (size_t row = 0; row < ROWS; row++) {
            sums[row] = v_splat(0);
            if (shifted)
                shifts[row] = fetch_tap(staged + loads.central + row * L2_RING_STRIDE,
                                        (vi)vectors[L2_FIRST_CENTRAL_TAPS]);
        }
        const vf *weights = vectors + L2_INDEX_VECTORS;
        const vi index = (vi)vectors[L2_FIRST_TAPS];
        if (taps)
            add_permuted(staged + loads.first, index, step, weights, taps, shifted ? shifts : NULL,
                         sums);
        for (size_t k = 0; !taps && k < axis.taps; k += axis.taps_per_load)
            add_permuted(staged + loads.first + k * channels, index, step, weights + k,
                         l2_min(axis.taps - k, axis.taps_per_load), shifted ? shifts : NULL, sums);
        UNROLL
        for (size_t row = 0; row < ROWS; row++)
            results[row * L2_RING_STRIDE / LANES] = shifted ? sums[row] + shifts[row] : sums[row];
    }
}

static void permute_extremes(const l2_permuting_job *job)
{
    const l2_permutes axis = *job->axis;
    const size_t end = (job->samples.end + LANES - 1) / LANES;
    const float *staged = job->staged - job->staged_samples.first;
    vf *lows = (vf *)(job->results + L2_RING_PLANE);
    for (size_t v = job->samples.first / LANES; v < end; v++, lows++) {
        const vi *indices = (const vi *)axis.vectors + v * (L2_INDEX_VECTORS + axis.taps);
        const vi first = indices[L2_FIRST_CENTRAL_TAPS], last = indices[L2_LAST_CENTRAL_TAPS];
        const float *centre = staged + axis.loads[v].central;
        UNROLL
        for (size_t row = 0; row < ROWS; row++) {
            const vf left = fetch_tap(centre + row * L2_RING_STRIDE, first);
            const vf right = fetch_tap(centre + row * L2_RING_STRIDE, last);
            lows[row * L2_RING_STRIDE / LANES] = v_min(left, right);
            lows[(row * L2_RING_STRIDE + L2_RING_PLANE) / LANES] = v_max(left, right);
        }
    }
}

INLINE void permute_rows(const l2_permuting_job *job, bool shifted)
{
    const size_t taps = job->axis->taps <= job->axis->taps_per_load ? job->axis->taps : 0;
    if (taps == 6)
        permuting_horizontal_as(job, shifted, 6);
    else if (taps == 4)
        permuting_horizontal_as(job, shifted, 4);
    else
        permuting_horizontal_as(job, shifted, 0);
}

static void permuting_horizontal(const l2_permuting_job *job)
{
    if (job->pass.shifted)
        permute_rows(job, true);
    else
        permute_rows(job, false);
    if (job->pass.antiring.strength > 0)
        permute_extremes(job);
}

#endif

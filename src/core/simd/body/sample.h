/* The sampler for kernels at their own width: all of a point's weights on an axis come from two
 * neighbouring rows of the table of phases. */
#ifndef L2_BODY_SAMPLE_H
#define L2_BODY_SAMPLE_H

#include "simd/body/footprint.h"

enum {
    WEIGHT_LANES = LANES < L2_PHASE_LANES ? LANES : L2_PHASE_LANES
};

typedef float weight_vector __attribute__((vector_size(4 * WEIGHT_LANES), aligned(4)));

typedef struct located {
    int32_t whole[BATCH], phase[BATCH];
    float fraction[BATCH]; /* of the way to the next phase */
} located;

INLINE void locate(const double *positions, size_t count, double origin, float phases, located *at)
{
    /* Snapping to 2^-24 of a pixel makes positions that are whole but for rounding exactly so. */
    const double snap = 0x1.8p28;
    double padded[BATCH];
    positions = padded_to(BATCH, positions, count, padded);
    for (size_t i = 0; i < BATCH; i++) {
        const double position = positions[i] - origin + snap - snap;
        at->whole[i] = (int32_t)position;
        const float phase = (float)(position - at->whole[i]) * phases;
        at->phase[i] = (int32_t)phase;
        at->fraction[i] = phase - (float)at->phase[i];
    }
}

INLINE void look_up_phases(const float *phases, size_t stride, const located *at, float *weights)
{
    _Pragma("GCC unroll 4") for (size_t i = 0; i < BATCH; i++, weights += stride)
    {
        const float *row = phases + (size_t)at->phase[i] * stride;
        for (size_t k = 0; k < stride; k += WEIGHT_LANES) {
            const weight_vector here = *(const weight_vector *)(row + k);
            const weight_vector next = *(const weight_vector *)(row + stride + k);
            *(weight_vector *)(weights + k) = here + (next - here) * at->fraction[i];
        }
    }
}

INLINE void sample_with(const l2_sample_job *shared_job, size_t taps, bool one_plane, bool shifted)
{
    const l2_sample_job job = *shared_job; /* copies that stores cannot alias */
    const l2_window window = *job.window;
    const l2_filter filter = *job.filter;
    const size_t stride = (taps + L2_PHASE_LANES - 1) / L2_PHASE_LANES * L2_PHASE_LANES;
    const int32_t left = (int32_t)taps / 2 - 1, width = (int32_t)window.width;
    float *across = job.weights, *down = across + BATCH * stride;
    for (size_t start = 0; start < job.count; start += BATCH) {
        const size_t count = l2_min(job.count - start, BATCH);
        located u, v;
        locate(job.u + start, count, (double)(window.x + left), filter.size, &u);
        locate(job.v + start, count, (double)(window.y + left), filter.size, &v);
        look_up_phases(filter.phases, stride, &u, across);
        look_up_phases(filter.phases, stride, &v, down);
        int32_t corners[BATCH], middles[BATCH];
        for (size_t i = 0; i < BATCH; i++) {
            corners[i] = 4 * (v.whole[i] * width + u.whole[i]);
            middles[i] = corners[i] + 4 * left * (width + 1);
        }
        const batch b = {count,
                         taps,
                         taps,
                         corners,
                         middles,
                         across,
                         down,
                         stride,
                         stride,
                         1,
                         one_plane && PIXELS == 4 && taps % 4 == 2};
        draw_batch(&window, &b, one_plane, shifted, job.result + start * window.channels);
    }
}

/* The common supports get their loops unrolled. */
INLINE void sample_as(const l2_sample_job *job, bool shifted)
{
    if (job->filter->taps == 2)
        sample_with(job, 2, true, shifted);
    else if (job->filter->taps == 4)
        sample_with(job, 4, true, shifted);
    else
        sample_with(job, 6, true, shifted);
}

static void sample(const l2_sample_job *job)
{
    if (job->window->channels > 4 || job->filter->taps > 6)
        sample_with(job, job->filter->taps, false, true);
    else if (job->shifted)
        sample_as(job, true);
    else
        sample_as(job, false);
}

#endif

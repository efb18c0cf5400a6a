/* The sampler for kernels at their own width. There a point's weights depend only on its phase, the
 * fraction of its position, and each is a polynomial in that: see l2_tap_pair. */
#ifndef L2_BODY_SAMPLE_H
#define L2_BODY_SAMPLE_H

#include "simd/body/footprint.h"

typedef struct located {
    int32_t whole[L2_TILE_WIDTH];
    float phase[L2_TILE_WIDTH];
} located;

INLINE void locate(const double *positions, size_t count, double origin, located *at)
{
    /* Snapping to 2^-24 of a pixel makes positions that are whole but for rounding exactly so. */
    const double snap = 0x1.8p28;
    double padded[L2_TILE_WIDTH];
    positions = padded_to(L2_TILE_WIDTH, positions, count, padded);
    for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
        const double position = positions[i] - origin + snap - snap;
        at->whole[i] = (int32_t)position;
        at->phase[i] = (float)(position - at->whole[i]);
    }
}

INLINE void weigh_phases(const l2_tap_pair *pairs, size_t taps, const float *phases, vf *weights)
{
    const vf phase = v_load(L2OPT_F32, (const char *)phases);
    const vf t = 2 * phase - 1, squared = t * t, bulge = phase * (1 - phase);
    _Pragma("GCC unroll 3") for (size_t k = 0; k < taps / 2; k++)
    {
        vf even = v_splat(pairs[k].even[L2_PAIR_TERMS - 1]);
        vf odd = v_splat(pairs[k].odd[L2_PAIR_TERMS - 1]);
        UNROLL
        for (size_t term = 2; term <= L2_PAIR_TERMS; term++) {
            even = v_fma(even, squared, v_splat(pairs[k].even[L2_PAIR_TERMS - term]));
            odd = v_fma(odd, squared, v_splat(pairs[k].odd[L2_PAIR_TERMS - term]));
        }
        even = v_fma(bulge, even, v_splat(pairs[k].mean));
        odd = v_fma(bulge, odd, v_splat(pairs[k].slope));
        weights[k] = v_fma(t, odd, even);
        weights[taps - 1 - k] = v_fma(-t, odd, even);
    }
}

/* Samples a row of points. All weights are found before any sum, as each step is a long chain of
 * dependent instructions. */
INLINE void sample_with(const l2_sample_job *shared_job, size_t taps, bool is_common, bool shifted)
{
    const l2_sample_job job = *shared_job; /* copies that stores cannot alias */
    const l2_window window = *job.window;
    const l2_tap_pair *pairs = job.filter->pairs;
    const int32_t left = (int32_t)taps / 2 - 1, width = (int32_t)window.width;
    located u, v;
    locate(job.u, job.count, (double)(window.x + left), &u);
    locate(job.v, job.count, (double)(window.y + left), &v);
    int32_t corners[L2_TILE_WIDTH], middles[L2_TILE_WIDTH];
    for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
        corners[i] = 4 * (v.whole[i] * width + u.whole[i]);
        middles[i] = corners[i] + 4 * left * (width + 1);
    }
    const size_t batch_vectors = in_fours(taps) + taps;
    vf *across = (vf *)job.weights;
    for (size_t i = 0; i < job.count; i += LANES, across += batch_vectors) {
        weigh_phases(pairs, taps, u.phase + i, across);
        transpose_in_fours(across, taps);
        weigh_phases(pairs, taps, v.phase + i, across + in_fours(taps));
    }

    const vi packing = is_common ? packing_of(window.channels) : v_lanes();
    across = (vf *)job.weights;
    for (size_t i = 0; i < job.count; i += LANES, across += batch_vectors) {
        const batch b = {.count = l2_min(job.count - i, LANES),
                         .width = taps,
                         .height = taps,
                         .corners = corners + i,
                         .middles = middles + i,
                         .across = across,
                         .down = across + in_fours(taps),
                         .vectors = (taps + PIXELS - 1) / PIXELS,
                         .ends_on_half = PIXELS == 4 && taps % 4 == 2};
        if (is_common)
            draw_batch(&window, &b, packing, shifted, job.result + i * window.channels);
        else
            draw_any_batch(&window, &b, job.result + i * window.channels);
    }
}

/* Calls sample_with, with a constant number of taps for common supports, to unroll its loops. */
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

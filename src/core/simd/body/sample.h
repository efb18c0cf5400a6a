/* Interpolation at arbitrary points. A row of a footprint is a few whole vectors: the rows are
 * summed with broadcast weights, and then the pixels within the sum.
 *
 * Points go in batches, the weights of all before the sums of any, so that no sum waits for its
 * table look-ups. */
#ifndef L2_BODY_SAMPLE_H
#define L2_BODY_SAMPLE_H

#include "simd/body/vector.h"

enum {
    PIXELS = LANES / 4, /* in a vector */
    BATCH = 16,
    MOST_TAPS = 64, /* of a kernel that is not stretched */
    WEIGHT_LANES = LANES < L2_PHASE_LANES ? LANES : L2_PHASE_LANES
};

typedef float weight_vector __attribute__((vector_size(4 * WEIGHT_LANES), aligned(4)));

typedef struct footprint {
    const float *corner, *anchor; /* pixels of the window's first plane */
    size_t width, height;
    const float *across, *down; /* weights */
    float scale;                /* makes them sum to 1 */
} footprint;

/* The weights of a vector's pixels, each over its four lanes. */
INLINE vf spread(const float *weights)
{
    return PIXELS == 1 ? v_splat(*weights) : v_pick(v_load_quad(weights), v_lanes() >> 2);
}

/* Adds the footprint's columns from x on, for `vectors` vectors. Lanes past its right end are
 * masked off rather than weighted with 0, since they may hold NaN. */
INLINE vf add_columns(const footprint *f, const float *corner, size_t stride, size_t x,
                      size_t vectors, bool anchored, vf anchor, vf total)
{
    vf sums[4] = {0};
    const float *row = corner + 4 * x;
    _Pragma("GCC unroll 8") for (size_t y = 0; y < f->height; y++, row += stride)
    {
        const vf weight = v_splat(f->down[y]);
        UNROLL
        for (size_t i = 0; i < vectors; i++) {
            const vf pixels = v_load(L2OPT_F32, (const char *)(row + i * LANES));
            sums[i] = v_fma(weight, anchored ? pixels - anchor : pixels, sums[i]);
        }
    }
    UNROLL
    for (size_t i = 0; i < vectors; i++, x += PIXELS) {
        const vf more = v_fma(sums[i], spread(f->across + x), total);
        const bool whole = PIXELS == 1 || i + 1 < vectors;
        total = whole ? more : v_select(v_lanes() >> 2 < (int32_t)(f->width - x), more, total);
    }
    return total;
}

/* One plane of one point. Stores four floats. */
INLINE void convolve(const footprint *f, size_t plane_offset, size_t stride, bool anchored,
                     bool scaled, float *result)
{
    const vf anchor = anchored ? v_load_quad(f->anchor + plane_offset) : v_splat(0);
    const float *corner = f->corner + plane_offset;
    const size_t vectors = (f->width + PIXELS - 1) / PIXELS;
    vf total = v_splat(0);
    size_t done = 0;
    for (; vectors - done > 3; done += 4)
        total = add_columns(f, corner, stride, done * PIXELS, 4, anchored, anchor, total);
    if (vectors - done == 3)
        total = add_columns(f, corner, stride, done * PIXELS, 3, anchored, anchor, total);
    else if (vectors - done == 2)
        total = add_columns(f, corner, stride, done * PIXELS, 2, anchored, anchor, total);
    else if (vectors - done == 1)
        total = add_columns(f, corner, stride, done * PIXELS, 1, anchored, anchor, total);

    quad pixel = v_add_quads(total);
    if (scaled)
        pixel *= f->scale;
    if (anchored)
        pixel += (quad){anchor[0], anchor[1], anchor[2], anchor[3]};
    memcpy(result, &pixel, sizeof pixel);
}

/* A pixel of fewer than four channels spills into the next, which is written after it. */
INLINE void convolve_planes(const l2_window *window, const footprint *f, bool one_plane,
                            bool anchored, bool scaled, float *result)
{
    const size_t planes = one_plane ? 1 : l2_planes(window->channels);
    for (size_t p = 0; p < planes; p++)
        convolve(f, p * window->plane_stride, 4 * window->width, anchored, scaled, result + 4 * p);
}

/* Kernels at their own width --------------------------------------------------------------- */

typedef struct located {
    int32_t whole[BATCH], phase[BATCH];
    float fraction[BATCH]; /* of the way to the next phase */
} located;

INLINE void locate(const double *positions, size_t count, double origin, float phases, located *at)
{
    /* Snapping to 2^-24 of a pixel makes positions that are whole but for rounding exactly so. */
    const double snap = 0x1.8p28;
    double padded[BATCH];
    if (count < BATCH) {
        for (size_t i = 0; i < BATCH; i++)
            padded[i] = positions[l2_min(i, count - 1)];
        positions = padded;
    }
    for (size_t i = 0; i < BATCH; i++) {
        const double position = positions[i] - origin + snap - snap;
        at->whole[i] = (int32_t)position;
        const float phase = (float)(position - at->whole[i]) * phases;
        at->phase[i] = (int32_t)phase;
        at->fraction[i] = phase - (float)at->phase[i];
    }
}

INLINE void look_up_phase(const float *phases, size_t stride, size_t taps, const located *at,
                          size_t i, float *weights)
{
    const float *row = phases + (size_t)at->phase[i] * stride;
    for (size_t k = 0; k < taps; k += WEIGHT_LANES) {
        const weight_vector here = *(const weight_vector *)(row + k);
        const weight_vector next = *(const weight_vector *)(row + stride + k);
        *(weight_vector *)(weights + k) = here + (next - here) * at->fraction[i];
    }
}

INLINE void sample_with(const l2_sample_job *job, size_t taps, bool one_plane, bool anchored)
{
    const l2_window window = *job->window;
    const float *phases = job->filter->phases;
    const size_t stride = (taps + L2_PHASE_LANES - 1) / L2_PHASE_LANES * L2_PHASE_LANES;
    const size_t left = taps / 2 - 1, to_anchor = 4 * left * (window.width + 1);
    float *result = job->result;
    for (size_t start = 0; start < job->count; start += BATCH) {
        const size_t count = l2_min(job->count - start, BATCH);
        located u, v;
        locate(job->u + start, count, (double)(window.x + (ptrdiff_t)left), job->filter->size, &u);
        locate(job->v + start, count, (double)(window.y + (ptrdiff_t)left), job->filter->size, &v);
        _Alignas(L2_ALIGNMENT) float weights[BATCH * 2 * MOST_TAPS + 4];
        for (size_t i = 0; i < count; i++) {
            look_up_phase(phases, stride, taps, &u, i, weights + 2 * i * stride);
            look_up_phase(phases, stride, taps, &v, i, weights + (2 * i + 1) * stride);
        }
        for (size_t i = 0; i < count; i++, result += window.channels) {
            const float *corner =
                window.pixels + 4 * ((size_t)v.whole[i] * window.width + (size_t)u.whole[i]);
            const float *across = weights + 2 * i * stride;
            const footprint f = {corner, corner + to_anchor, taps, taps,
                                 across, across + stride,    1};
            convolve_planes(&window, &f, one_plane, anchored, false, result);
        }
    }
}

/* The common supports get their loops unrolled. */
INLINE void sample_as(const l2_sample_job *job, bool anchored)
{
    const size_t taps = job->window->channels <= 4 ? job->filter->taps : 0;
    if (taps == 2)
        sample_with(job, 2, true, anchored);
    else if (taps == 4)
        sample_with(job, 4, true, anchored);
    else if (taps == 6)
        sample_with(job, 6, true, anchored);
    else
        sample_with(job, job->filter->taps, false, true);
}

static void sample(const l2_sample_job *job)
{
    if (job->anchored)
        sample_as(job, true);
    else
        sample_as(job, false);
}

/* Stretched kernels ------------------------------------------------------------------------ */

/* One axis of a batch, in the window's coordinates. */
typedef struct reach {
    int32_t first[BATCH], count[BATCH], nearest[BATCH];
    float offset[BATCH]; /* from the point to its nearest tap */
    float step[BATCH];   /* in table entries from tap to tap */
} reach;

INLINE int32_t clamp_int(int32_t value, int32_t least, int32_t greatest)
{
    value = value > least ? value : least;
    return value < greatest ? value : greatest;
}

/* The taps within the radius and the window, and always the nearest. */
INLINE void find_reach(const l2_filter *filter, const double *positions, const float *stretches,
                       size_t count, ptrdiff_t origin, size_t size, reach *restrict r)
{
    /* Truncation rounds down what this keeps positive, even outside the window. */
    const int32_t shift = 1 << 20, last = (int32_t)size - 1;
    double position[BATCH];
    float stretch[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        position[i] = positions[count == BATCH ? i : l2_min(i, count - 1)] - (double)origin;
        stretch[i] = stretches[count == BATCH ? i : l2_min(i, count - 1)];
    }
    for (size_t i = 0; i < BATCH; i++) {
        const double scale = filter->blur * stretch[i], radius = filter->support * scale;
        const int32_t nearest = clamp_int((int32_t)(position[i] + 0.5), 0, last);
        const int32_t first = (int32_t)(position[i] - radius + shift) + 1 - shift;
        const int32_t final = shift - 1 - (int32_t)(shift - position[i] - radius);
        r->nearest[i] = nearest;
        r->first[i] = clamp_int(first, 0, nearest);
        r->count[i] = clamp_int(final, nearest, last) + 1 - r->first[i];
        r->offset[i] = (float)(nearest - position[i]);
        r->step[i] = filter->size / (float)scale;
    }
}

INLINE vf look_up(const l2_filter *filter, vf distance)
{
    const vf position = v_min(v_abs(distance), v_splat(filter->limit)) + filter->rounding;
    const vi index = __builtin_convertvector(position, vi);
    const vf fraction = (position - __builtin_convertvector(index, vf)) * filter->blend;
    vf here, next;
    v_gather_pairs(filter->values, index, &here, &next);
    return v_fma(fraction, next - here, here);
}

/* Leaves an axis whose weights cancel with its nearest tap alone. */
NOINLINE float keep_nearest(const reach *r, size_t i, float *weights)
{
    memset(weights, 0, (size_t)r->count[i] * sizeof *weights);
    return weights[r->nearest[i] - r->first[i]] = 1;
}

/* The taps of both axes share vectors, as gathers cost the same however few lanes matter. Returns
 * the factor that makes the weights sum to 1. */
INLINE float weigh_point(const l2_filter *filter, const reach *u, const reach *v, size_t i,
                         float *weights)
{
    const int32_t width = u->count[i], total = width + v->count[i];
    const vf zero = v_splat(0);
    vf sums[2] = {zero, zero};
    for (int32_t done = 0; done < total; done += LANES) {
        const vi tap = v_lanes() + done, is_across = tap < width;
        const vf across = __builtin_convertvector(tap + (u->first[i] - u->nearest[i]), vf);
        const vf down = __builtin_convertvector(tap + (v->first[i] - v->nearest[i] - width), vf);
        const vf weight = look_up(filter, v_select(is_across, (across + u->offset[i]) * u->step[i],
                                                   (down + v->offset[i]) * v->step[i]));
        v_store(L2OPT_F32, (char *)(weights + done), weight);
        sums[0] += v_select(is_across, weight, zero);
        sums[1] += v_select(is_across | (tap >= total), zero, weight);
    }
    float sum_across = v_sum(sums[0]), sum_down = v_sum(sums[1]);
    if (__builtin_fabsf(sum_across) <= L2_LEAST_FLOAT_WEIGHT)
        sum_across = keep_nearest(u, i, weights);
    if (__builtin_fabsf(sum_down) <= L2_LEAST_FLOAT_WEIGHT)
        sum_down = keep_nearest(v, i, weights + width);
    return 1 / (sum_across * sum_down);
}

static void sample_stretched(const l2_sample_job *job)
{
    enum {
        POINT_FLOATS = 2 * (L2_MOST_WINDOW_TAPS + LANES) /* at the most */
    };
    const l2_window window = *job->window;
    const l2_filter filter = *job->filter;
    float *result = job->result;
    for (size_t start = 0; start < job->count;) {
        const size_t wanted = l2_min(job->count - start, BATCH);
        reach u, v;
        find_reach(&filter, job->u + start, job->stretch_u + start, wanted, window.x, window.width,
                   &u);
        find_reach(&filter, job->v + start, job->stretch_v + start, wanted, window.y, window.height,
                   &v);

        _Alignas(L2_ALIGNMENT) float weights[3 * POINT_FLOATS];
        footprint batch[BATCH];
        size_t count = 0;
        for (size_t used = 0; count < wanted && used <= 2 * (size_t)POINT_FLOATS; count++) {
            const size_t width = (size_t)u.count[count], height = (size_t)v.count[count];
            const ptrdiff_t row = (ptrdiff_t)window.width;
            batch[count] = (footprint){
                .corner = window.pixels + 4 * (v.first[count] * row + u.first[count]),
                .anchor = window.pixels + 4 * (v.nearest[count] * row + u.nearest[count]),
                .width = width,
                .height = height,
                .across = weights + used,
                .down = weights + used + width,
                .scale = weigh_point(&filter, &u, &v, count, weights + used),
            };
            used += (width + height + LANES - 1) / LANES * LANES;
        }
        for (size_t i = 0; i < count; i++, result += window.channels)
            convolve_planes(&window, &batch[i], false, true, true, result);
        start += count;
    }
}

#endif

/* The sampler for warps that reduce, or have a blur. It interpolates a window of the source at
 * arbitrary points, with the kernel widened at each point by that point's stretch.
 *
 * At a stretch of 1, taps are a whole unit of the kernel apart, and sample.h reads all of a point's
 * weights as one row of a table. With any other stretch they are scattered over the table, and
 * their number differs from point to point. Looking them up a point at a time would leave most
 * lanes empty, as a point has only six or so on an axis. So while weights are found, each lane is
 * a point:
 *
 *  1. find_footprints gives each point its first tap. All take as many taps as the widest needs,
 *     and get weights of 0 for those beyond their own support.
 *  2. weigh_footprints gathers tap k of every point from the table at once, for each k, and scales
 *     each point's weights to sum to 1.
 *  3. The sums, in footprint.h, go a point at a time, with neighbouring pixels in the lanes. They
 *     broadcast the vertical weights from where they are, but load the horizontal ones as vectors,
 *     so those are transposed:
 *
 *         by tap (vertical weights)         by point (horizontal weights)
 *         tap 0   p0 p1 p2 p3 ...           point 0   t0 t1 t2 ... 0 0
 *         tap 1   p0 p1 p2 p3 ...           point 1   t0 t1 t2 ... 0 0
 */
#ifndef L2_BODY_SAMPLE_STRETCHED_H
#define L2_BODY_SAMPLE_STRETCHED_H

#include "simd/body/footprint.h"

/* One axis of the taps of LANES points, in the window's coordinates. */
typedef struct footprints {
    vi first, nearest; /* the first tap, and the one nearest to the point */
    vf offset;         /* from the point to its nearest tap */
    vf step;           /* in table entries, from tap to tap */
    size_t taps;       /* as many as the widest point needs */
} footprints;

INLINE vi clamp_lanes(vf value, vf least, vf greatest)
{
    return __builtin_convertvector(v_min(v_max(value, least), greatest), vi);
}

/* The taps within the radius and the window, and always the nearest. */
INLINE footprints find_footprints(const l2_filter *filter, const double *positions,
                                  const float *stretches, size_t count, ptrdiff_t origin,
                                  size_t size)
{
    double padded[LANES];
    float nearests[LANES], offsets[LANES], scales[LANES];
    const double last = (double)size - 1;
    positions = padded_to(LANES, positions, count, padded);
    for (size_t i = 0; i < LANES; i++) {
        const double position = positions[i] - (double)origin;
        const int32_t nearest = (int32_t)((position < 0      ? 0
                                           : position > last ? last
                                                             : position) +
                                          0.5);
        nearests[i] = (float)nearest;
        offsets[i] = (float)(nearest - position);
    }
    if (count < LANES) {
        for (size_t i = 0; i < LANES; i++)
            scales[i] = stretches[l2_min(i, count - 1)];
        stretches = scales;
    }
    const vf nearest = v_load(L2OPT_F32, (const char *)nearests), zero = v_splat(0);
    const vf scale = v_load(L2OPT_F32, (const char *)stretches) * (float)filter->blur;
    footprints r = {.nearest = __builtin_convertvector(nearest, vi),
                    .offset = v_load(L2OPT_F32, (const char *)offsets),
                    .step = filter->size / scale};
    const vf radius = scale * (float)filter->support;
    const vi before = clamp_lanes(radius + r.offset, zero, nearest);
    const vi others = before + clamp_lanes(radius - r.offset, zero, (float)last - nearest);
    int32_t most = 0;
    for (size_t i = 0; i < LANES; i++)
        most = others[i] > most ? others[i] : most;
    r.taps = (size_t)most + 1;
    /* A point that needs fewer taps gets weights of 0, on whichever side the window has room. */
    r.first = clamp_lanes(__builtin_convertvector(r.nearest - before, vf), zero,
                          v_splat((float)(size - r.taps)));
    return r;
}

INLINE vf look_up(const l2_filter *filter, vf distance)
{
    const vf limit = v_splat(filter->limit), position = v_min(distance, limit) + filter->rounding;
    const vi index = __builtin_convertvector(position, vi);
    const vf fraction = (position - __builtin_convertvector(index, vf)) * filter->blend;
    vf here, next;
    v_gather_pairs(filter->values, index, &here, &next);
    return v_select(distance < limit, v_fma(fraction, next - here, here), v_splat(0));
}

/* A vector of weights for each tap, scaled to sum to 1. */
INLINE void weigh_footprints(const l2_filter *filter, const footprints *r, vf *weights)
{
    const vf first = __builtin_convertvector(r->first - r->nearest, vf);
    vf sum = v_splat(0), tap = first;
    for (size_t k = 0; k < r->taps; k++, tap += 1) {
        weights[k] = look_up(filter, v_abs(tap + r->offset) * r->step);
        sum += weights[k];
    }
    const vi usable = v_abs(sum) > L2_LEAST_FLOAT_WEIGHT;
    const vf scale = 1 / sum;
    tap = first;
    for (size_t k = 0; k < r->taps; k++, tap += 1)
        weights[k] =
            v_select(usable, weights[k] * scale, v_select(tap == 0, v_splat(1), v_splat(0)));
}

/* From a vector for each tap to a row of `stride` taps for each point. */
INLINE void transpose_weights(vf *weights, size_t taps, size_t stride, float *rows)
{
    for (size_t k = taps; k < stride; k++)
        weights[k] = v_splat(0);
    for (size_t k = 0; k < stride; k += LANES) {
        vf block[LANES];
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            block[i] = weights[k + i];
        v_transpose(block);
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            v_store(L2OPT_F32, (char *)(rows + i * stride + k), block[i]);
    }
}

/* Up to LANES points. Returns whether all came out finite. */
NOINLINE bool sample_lanes(const l2_sample_job *job, size_t start, size_t count)
{
    const l2_window window = *job->window; /* copies that stores cannot alias */
    const l2_filter filter = *job->filter;
    const footprints u = find_footprints(&filter, job->u + start, job->stretch_u + start, count,
                                         window.x, window.width);
    const footprints v = find_footprints(&filter, job->v + start, job->stretch_v + start, count,
                                         window.y, window.height);
    const size_t stride = (u.taps + LANES - 1) / LANES * LANES;
    float *across = job->weights;
    vf *by_tap = (vf *)(across + LANES * stride);
    weigh_footprints(&filter, &u, by_tap);
    transpose_weights(by_tap, u.taps, stride, across);
    weigh_footprints(&filter, &v, by_tap);

    const int32_t width = (int32_t)window.width;
    const vi corners = 4 * (v.first * width + u.first),
             middles = 4 * (v.nearest * width + u.nearest);
    const batch b = {count,
                     u.taps,
                     v.taps,
                     (const int32_t *)&corners,
                     (const int32_t *)&middles,
                     across,
                     (const float *)by_tap,
                     stride,
                     1,
                     LANES,
                     false};
    return draw_batch(&window, &b, false, true, job->result + start * window.channels);
}

static void sample_stretched(const l2_sample_job *job)
{
    for (size_t start = 0; start < job->count; start += LANES) {
        const size_t count = l2_min(job->count - start, LANES);
        /* A NaN would reach points through their weights of 0. Alone, a point has none of those. */
        if (!sample_lanes(job, start, count))
            for (size_t i = 0; i < count; i++)
                sample_lanes(job, start + i, 1);
    }
}

#endif

/* The sampler for warps that reduce, or have a blur. It interpolates a window of the source at
 * arbitrary points, with the kernel widened at each point by that point's stretch.
 *
 * At a stretch of 1, taps are a whole unit of the kernel apart, which sample.h relies on. With any
 * other stretch they are scattered over the kernel, and their number differs from point to point.
 * While weights are found, each lane is a point:
 *
 *  1. find_footprints gives each point its first tap. All take as many taps as the widest needs,
 *     and get weights of 0 for those beyond their own support.
 *  2. weigh_footprints finds the weight of tap k for every point at once, for each k, and scales
 *     each point's weights to sum to 1. It gathers them from the table, or where two vectors can be
 *     permuted, picks each lane's polynomial from those of the kernel's segments.
 *  3. footprint.h takes the sums. */
#ifndef L2_BODY_SAMPLE_STRETCHED_H
#define L2_BODY_SAMPLE_STRETCHED_H

#include "simd/body/footprint.h"

enum {
    MOST_PLAIN_TAPS = 12
};

/* One axis of the taps of LANES points, in the window's coordinates. */
typedef struct footprints {
    vi first, nearest; /* the first tap, and the one nearest to the point */
    vf offset;         /* from the point to its nearest tap */
    vf step;           /* from tap to tap, in units of the kernel */
    size_t taps;       /* as many as the widest point needs */
} footprints;

INLINE vi clamp_lanes(vf value, vf least, vf greatest)
{
    return __builtin_convertvector(v_min(v_max(value, least), greatest), vi);
}

/* Finds each point's taps: those within both the radius and the window, and always the nearest. */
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
                    .step = 1 / scale};
    const vf radius = scale * (float)filter->support;
    const vi before = clamp_lanes(radius + r.offset, zero, nearest);
    const vi others = before + clamp_lanes(radius - r.offset, zero, (float)last - nearest);
    int32_t each[LANES], most = 0;
    memcpy(each, &others, sizeof each);
    for (size_t i = 0; i < LANES; i++)
        most = each[i] > most ? each[i] : most;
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

#ifdef PERMUTES_TWO
INLINE vf weigh_by_segments(const l2_segments *segments, const footprints *r, vf tap, vf *weights)
{
    vf terms[L2_SEGMENT_TERMS][2], sum = v_splat(0);
    UNROLL
    for (size_t j = 0; j < 2 * (size_t)L2_SEGMENT_TERMS; j++)
        terms[j / 2][j % 2] =
            v_load(L2OPT_F32, (const char *)(segments->terms[j / 2] + j % 2 * LANES));
    const vf step = r->step * segments->per_unit, end = v_splat(segments->count);
    for (size_t k = 0; k < r->taps; k++, tap += 1) {
        const vf position = v_min(v_abs(tap + r->offset) * step, end);
        const vi segment = __builtin_convertvector(position, vi);
        const vf way = position - __builtin_convertvector(segment, vf);
        vf weight = v_splat(0);
        UNROLL
        for (size_t j = 1; j <= L2_SEGMENT_TERMS; j++) {
            const vf *pair = terms[L2_SEGMENT_TERMS - j];
            const vf term = v_permute_two(pair[0], pair[1], segment);
            weight = j == 1 ? term : v_fma(weight, way, term);
        }
        weights[k] = weight;
        sum += weight;
    }
    return sum;
}
#endif

/* Writes the weight of each tap, and returns the weights' sum. `tap` is the first, counted from the
 * nearest. */
INLINE vf weigh_taps(const l2_filter *filter, const footprints *r, vf tap, vf *weights)
{
#ifdef PERMUTES_TWO
    if (filter->segments)
        return weigh_by_segments(filter->segments, r, tap, weights);
#endif
    const vf step = r->step * filter->size;
    vf sum = v_splat(0);
    for (size_t k = 0; k < r->taps; k++, tap += 1) {
        weights[k] = look_up(filter, v_abs(tap + r->offset) * step);
        sum += weights[k];
    }
    return sum;
}

/* Writes a vector of weights for each tap, scaled to sum to 1. */
INLINE void weigh_footprints(const l2_filter *filter, const footprints *r, vf *weights)
{
    vf tap = __builtin_convertvector(r->first - r->nearest, vf);
    const vf sum = weigh_taps(filter, r, tap, weights);
    const vi usable = v_abs(sum) > L2_LEAST_FLOAT_WEIGHT;
    const vf scale = 1 / sum;
    for (size_t k = 0; k < r->taps; k++, tap += 1)
        weights[k] =
            v_select(usable, weights[k] * scale, v_select(tap == 0, v_splat(1), v_splat(0)));
}

/* Sums a batch's footprints. Those of mild reductions get loops of their own. Plain sums are exact
 * enough for integer results only if they are short, and their weights do not cancel. */
INLINE bool draw_stretched(const l2_sample_job *job, const l2_window *window, batch b,
                           float *result)
{
    if (window->channels > 4)
        return __builtin_isfinite(v_sum(draw_any_batch(window, &b, result)));
    const vi packing = packing_of(window->channels);
    const bool is_plain = !job->shifted && job->filter->blur >= 1 && b.height <= MOST_PLAIN_TAPS;
    vf check;
    if (b.vectors == 8 / PIXELS) {
        b.vectors = 8 / PIXELS;
        check = is_plain ? draw_batch(window, &b, packing, false, result)
                         : draw_batch(window, &b, packing, true, result);
    } else {
        check = draw_any_batch(window, &b, result);
    }
    return __builtin_isfinite(v_sum(check));
}

/* Samples up to LANES points. Returns whether all came out finite. */
NOINLINE bool sample_lanes(const l2_sample_job *job, size_t start, size_t count)
{
    const l2_window window = *job->window; /* copies that stores cannot alias */
    const l2_filter filter = *job->filter;
    const footprints u = find_footprints(&filter, job->u + start, job->stretch_u + start, count,
                                         window.x, window.width);
    const footprints v = find_footprints(&filter, job->v + start, job->stretch_v + start, count,
                                         window.y, window.height);
    vf *across = (vf *)job->weights, *down = across + in_fours(u.taps);
    weigh_footprints(&filter, &u, across);
    weigh_footprints(&filter, &v, down);
    transpose_in_fours(across, u.taps);

    const int32_t width = (int32_t)window.width;
    const vi corners = 4 * (v.first * width + u.first),
             middles = 4 * (v.nearest * width + u.nearest);
    const batch b = {.count = count,
                     .width = u.taps,
                     .height = v.taps,
                     .corners = (const int32_t *)&corners,
                     .middles = (const int32_t *)&middles,
                     .across = across,
                     .down = down,
                     .vectors = (u.taps + PIXELS - 1) / PIXELS};
    return draw_stretched(job, &window, b, job->result + start * window.channels);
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

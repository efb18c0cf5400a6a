/* Anti-ringing and transparency in a warp, on the points that a sampler has just made. */
#ifndef L2_BODY_ANTIRING_POINTS_H
#define L2_BODY_ANTIRING_POINTS_H

#include "base/antiring.h"
#include "simd/body/footprint.h"

/* The central taps of a row of points along one axis, in the window's coordinates. */
typedef struct central_taps {
    int32_t first[L2_TILE_WIDTH], last[L2_TILE_WIDTH];
} central_taps;

/* As l2_central_taps, in a form that vectorizes: on positive numbers, a cast rounds down. */
INLINE void find_central_taps(const double *positions, const float *stretches, double blur,
                              ptrdiff_t origin, size_t size, central_taps *restrict taps)
{
    const double last = (double)size - 1;
    for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
        const double stretch = stretches[i] * blur, position = positions[i] - (double)origin;
        const double radius = (stretch > 1 ? stretch : 1) - L2_CENTRAL_MARGIN;
        const double from = position - radius + 1, to = position + radius;
        const double from_inside = from > 0 ? from : 0, to_inside = to > 0 ? to : 0;
        taps->first[i] = (int32_t)(from_inside < last ? from_inside : last);
        taps->last[i] = (int32_t)(to_inside < last ? to_inside : last);
    }
}

INLINE void find_all_central_taps(const l2_sample_job *job, central_taps *across,
                                  central_taps *down)
{
    double padded[L2_TILE_WIDTH];
    float stretches[L2_TILE_WIDTH] = {0};
    memcpy(stretches, job->stretch_u, job->count * sizeof *stretches);
    find_central_taps(padded_to(L2_TILE_WIDTH, job->u, job->count, padded), stretches,
                      job->filter->blur, job->window->x, job->window->width, across);
    memcpy(stretches, job->stretch_v, job->count * sizeof *stretches);
    find_central_taps(padded_to(L2_TILE_WIDTH, job->v, job->count, padded), stretches,
                      job->filter->blur, job->window->y, job->window->height, down);
}

/* Finds the extremes of a point's central taps in one plane, in the first four lanes. */
INLINE void point_extremes(const float *plane, size_t width, l2_range columns, l2_range rows,
                           vf *low, vf *high)
{
    const ptrdiff_t stride = 4 * (ptrdiff_t)width;
    const float *top = plane + rows.first * stride, *bottom = plane + rows.last * stride;
    const vf a = v_load_quad(top + 4 * columns.first), b = v_load_quad(top + 4 * columns.last);
    const vf c = v_load_quad(bottom + 4 * columns.first),
             d = v_load_quad(bottom + 4 * columns.last);
    *low = v_min(v_min(a, b), v_min(c, d));
    *high = v_max(v_max(a, b), v_max(c, d));
    /* Unless the map reduces, the corners are all that there is. */
    if (((columns.last - columns.first) | (rows.last - rows.first)) <= 1)
        return;
    for (; top <= bottom; top += stride) {
        for (ptrdiff_t x = columns.first; x <= columns.last; x++) {
            *low = v_min(v_load_quad(top + 4 * x), *low);
            *high = v_max(v_load_quad(top + 4 * x), *high);
        }
    }
}

static void antiring_points(const l2_sample_job *job)
{
    const l2_window window = *job->window;
    const size_t channels = window.channels, count = job->count;
    central_taps across, down;
    find_all_central_taps(job, &across, &down);
    /* The extremes are packed as the result is, in the memory that the sampler's weights no longer
     * need. */
    float *lows = job->weights, *highs = lows + 4 * L2_TILE_WIDTH + LANES;
    const vf rest = v_splat(1 - job->filter->antiring);
    for (size_t c = 0; c < channels; c += 4) {
        const float *plane = window.pixels + c / 4 * window.plane_stride;
        const size_t step = l2_min(channels - c, 4);
        for (size_t i = 0; i < count; i++) {
            vf low, high;
            point_extremes(plane, window.width, (l2_range){across.first[i], across.last[i]},
                           (l2_range){down.first[i], down.last[i]}, &low, &high);
            memcpy(lows + i * step, &low, sizeof(quad));
            memcpy(highs + i * step, &high, sizeof(quad));
        }
        for (size_t i = 0; channels > 4 && i < count * step; i++) {
            float *sample = job->result + i / step * channels + c + i % step;
            *sample = (float)l2_antiring(*sample, lows[i], highs[i], job->filter->antiring);
        }
    }
    for (size_t i = 0; channels <= 4 && i < count * channels; i += LANES) {
        const size_t left = count * channels - i;
        char *at = (char *)(job->result + i);
        v_store(L2OPT_F32, at,
                v_antiring(v_load(L2OPT_F32, at), v_load_some(L2OPT_F32, (char *)(lows + i), left),
                           v_load_some(L2OPT_F32, (char *)(highs + i), left), rest));
    }
}

INLINE l2_range central_within(double position, double stretch, size_t size)
{
    const l2_range taps = l2_central_taps(position, stretch);
    const ptrdiff_t last = (ptrdiff_t)size - 1;
    return (l2_range){l2_clamp(taps.first, 0, last), l2_clamp(taps.last, 0, last)};
}

NOINLINE bool is_transparent_all_round(const l2_sample_job *job, const float *alphas, size_t i)
{
    const l2_window *window = job->window;
    const double blur = job->filter->blur;
    const l2_range columns =
        central_within(job->u[i] - (double)window->x, job->stretch_u[i] * blur, window->width);
    const l2_range rows =
        central_within(job->v[i] - (double)window->y, job->stretch_v[i] * blur, window->height);
    for (ptrdiff_t y = rows.first; y <= rows.last; y++)
        for (ptrdiff_t x = columns.first; x <= columns.last; x++)
            if (alphas[4 * (y * (ptrdiff_t)window->width + x)] != 0)
                return false;
    return true;
}

INLINE void find_nearest(const double *positions, size_t count, ptrdiff_t origin, size_t size,
                         int32_t nearest[restrict L2_TILE_WIDTH])
{
    double padded[L2_TILE_WIDTH];
    positions = padded_to(L2_TILE_WIDTH, positions, count, padded);
    const double shift = 0.5 - (double)origin, last = (double)size - 1;
    for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
        const double position = positions[i] + shift, inside = position > 0 ? position : 0;
        nearest[i] = (int32_t)(inside < last ? inside : last);
    }
}

/* Clears the points whose central taps are all transparent. The nearest pixel is one of those taps,
 * and decides nearly every point. */
static void clear_transparent_points(const l2_sample_job *job, const l2_layout *layout)
{
    const l2_window window = *job->window;
    const size_t alpha = layout->alpha, count = job->count;
    const float *alphas = window.pixels + alpha / 4 * window.plane_stride + alpha % 4;
    int32_t x[L2_TILE_WIDTH], y[L2_TILE_WIDTH];
    find_nearest(job->u, count, window.x, window.width, x);
    find_nearest(job->v, count, window.y, window.height, y);
    for (size_t i = 0; i < L2_TILE_WIDTH; i++)
        x[i] = 4 * (y[i] * (int32_t)window.width + x[i]);
    float *pixel = job->result;
    for (size_t i = 0; i < count; i++, pixel += window.channels)
        if (alphas[x[i]] == 0 && pixel[alpha] != 0 && is_transparent_all_round(job, alphas, i))
            l2_make_transparent(layout, pixel);
}

#endif

/* What both samplers share. A row of a footprint is a few whole vectors: the rows are summed with
 * broadcast weights, and then the pixels within that sum.
 *
 * One point is a long chain of dependent steps. So points go in batches, and each step is done for
 * the whole batch before the next. */
#ifndef L2_BODY_FOOTPRINT_H
#define L2_BODY_FOOTPRINT_H

#include "simd/body/vector.h"

enum {
    PIXELS = LANES / 4, /* in a vector */
    BATCH = L2_TILE_WIDTH
};

/* Footprints of one size. Offsets are in floats, within a plane of the window. */
typedef struct batch {
    size_t count, width, height;
    const int32_t *corners, *middles;  /* the top left tap, and the shift (see pair.h) */
    const float *across, *down;        /* the first point's weights */
    size_t across_stride, down_stride; /* from a point's to the next's */
    size_t down_step;  /* from a tap's to the next's; across, they are side by side */
    bool ends_on_half; /* a row's last vector is half used, and half a load crosses fewer lines */
} batch;

/* The weights of a vector's pixels, each over its four lanes. */
INLINE vf spread(const float *weights)
{
    return PIXELS == 1 ? v_splat(*weights) : v_pick(v_load_quad(weights), v_lanes() >> 2);
}

/* Adds point i's columns from x on, for `vectors` vectors. Past the footprint's right end the
 * weights are 0, but floats there may be NaN, so they are masked off too. */
INLINE vf add_columns(const batch *b, size_t i, const float *plane, size_t stride, size_t x,
                      size_t vectors, bool shifted, vf total)
{
    const vf shift = shifted ? v_load_quad(plane + b->middles[i]) : v_splat(0);
    const float *row = plane + b->corners[i] + 4 * x, *down = b->down + i * b->down_stride;
    vf sums[4] = {0};
    _Pragma("GCC unroll 6") for (size_t y = 0; y < b->height; y++, row += stride)
    {
        const vf weight = v_splat(down[y * b->down_step]);
        UNROLL
        for (size_t k = 0; k < vectors; k++) {
            const float *at = row + k * LANES;
            const vf pixels = b->ends_on_half && k + 1 == vectors
                                  ? v_load_half(at)
                                  : v_load(L2OPT_F32, (const char *)at);
            sums[k] = v_fma(weight, shifted ? pixels - shift : pixels, sums[k]);
        }
    }
    UNROLL
    for (size_t k = 0; k < vectors; k++, x += PIXELS) {
        if (shifted && PIXELS > 1 && k + 1 == vectors)
            sums[k] = v_select(v_lanes() >> 2 < (int32_t)(b->width - x), sums[k], v_splat(0));
        total = v_fma(sums[k], spread(b->across + i * b->across_stride + x), total);
    }
    return total;
}

INLINE void add_columns_of_all(const batch *b, const float *plane, size_t stride, size_t x,
                               size_t vectors, bool shifted, vf *totals)
{
    for (size_t i = 0; i < b->count; i++)
        totals[i] =
            add_columns(b, i, plane, stride, x, vectors, shifted, x ? totals[i] : v_splat(0));
}

/* One plane of the batch, as whole vectors of pixels. */
INLINE void convolve(const batch *b, const float *plane, size_t stride, bool shifted, vf *pixels)
{
    vf totals[BATCH];
    size_t x = 0, vectors = (b->width + PIXELS - 1) / PIXELS;
    for (; vectors > 3; vectors -= 4, x += 4 * (size_t)PIXELS)
        add_columns_of_all(b, plane, stride, x, 4, shifted, totals);
    if (vectors == 3)
        add_columns_of_all(b, plane, stride, x, 3, shifted, totals);
    else if (vectors == 2)
        add_columns_of_all(b, plane, stride, x, 2, shifted, totals);
    else if (vectors == 1)
        add_columns_of_all(b, plane, stride, x, 1, shifted, totals);

    for (size_t i = b->count; i % PIXELS; i++)
        totals[i] = v_splat(0);
    for (size_t i = 0; i < b->count; i += PIXELS)
        pixels[i / PIXELS] = v_add_quads_of_each(totals + i);
    for (size_t i = 0; shifted && i < b->count; i++) {
        quad shift;
        memcpy(&shift, plane + b->middles[i], sizeof shift);
        ((quad *)pixels)[i] += shift;
    }
}

/* Writes the batch as packed pixels, and up to a vector of floats past them. Returns whether all
 * are finite, if shifted. */
INLINE bool draw_batch(const l2_window *window, const batch *b, bool one_plane, bool shifted,
                       float *result)
{
    const size_t channels = window->channels;
    vf pixels[BATCH / PIXELS], check = v_splat(0);
    for (size_t c = 0; c < (one_plane ? 1 : channels); c += 4) {
        convolve(b, window->pixels + c / 4 * window->plane_stride, 4 * window->width, shifted,
                 pixels);
        for (size_t i = 0; shifted && i < b->count; i += PIXELS)
            check += pixels[i / PIXELS];
        for (size_t i = 0; !one_plane && channels > 4 && i < b->count; i++)
            memcpy(result + i * channels + c, (const float *)pixels + 4 * i,
                   l2_min(channels - c, 4) * sizeof(float));
    }
    if (one_plane || channels <= 4) {
        /* Lane j of packed pixels is channel j % channels of pixel j / channels. */
        const vi pixel = (v_lanes() * (255 / (int32_t)channels + 1)) >> 8;
        /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): unused where a vector is one pixel */
        const vi packing = (v_lanes() + pixel * (4 - (int32_t)channels)) & (LANES - 1);
        for (size_t i = 0; i < b->count; i += PIXELS) {
            const vf four_each = pixels[i / PIXELS];
            v_store(L2OPT_F32, (char *)(result + i * channels),
                    PIXELS > 1 ? v_permute(four_each, packing) : four_each);
        }
    }
    return !shifted || __builtin_isfinite(v_sum(check));
}

/* The first `count` positions, with the last repeated to make `whole` if need be. */
INLINE const double *padded_to(size_t whole, const double *positions, size_t count, double *padded)
{
    if (count == whole)
        return positions;
    for (size_t i = 0; i < whole; i++)
        padded[i] = positions[l2_min(i, count - 1)];
    return padded;
}

#endif

/* The sums that both samplers end in. A row of a footprint is a few whole vectors of the window:
 * the rows are summed with broadcast weights, and then the pixels within that sum.
 *
 * The samplers find weights for a batch of points at once, a point in each lane. So each tap has a
 * vector. The vertical weights are broadcast from there. The horizontal ones are needed four at a
 * time, so every four of their vectors are transposed within each group of four lanes:
 *
 *     by tap                                 in fours
 *     tap 0   p0 p1 p2 p3 | p4 ...           p0: t0 t1 t2 t3 | p4: t0 ...
 *     tap 1   p0 p1 p2 p3 | p4 ...           p1: t0 t1 t2 t3 | p5: t0 ...
 */
#ifndef L2_BODY_FOOTPRINT_H
#define L2_BODY_FOOTPRINT_H

#include "simd/body/vector.h"

enum {
    PIXELS = LANES / 4 /* in a vector */
};

/* Up to LANES footprints of one size. Lanes to spare repeat the last point. Offsets are in floats,
 * within a plane of the window. */
typedef struct batch {
    size_t count, width, height;
    const int32_t *corners, *middles; /* the top left tap, and the shift (see pair.h) */
    const vf *across, *down;
    size_t vectors;    /* in a row of a footprint */
    bool ends_on_half; /* a row's last vector is half used, and half a load crosses fewer lines */
} batch;

INLINE size_t in_fours(size_t taps)
{
    return (taps + 3) / 4 * 4;
}

INLINE void transpose_in_fours(vf *weights, size_t taps)
{
    for (size_t k = 0; k < taps; k += 4) {
        vf four[4];
        UNROLL
        for (size_t i = 0; i < 4; i++)
            four[i] = k + i < taps ? weights[k + i] : v_splat(0);
        v_transpose_quads(four);
        UNROLL
        for (size_t i = 0; i < 4; i++)
            weights[k + i] = four[i];
    }
}

/* Point i's weights of a vector's pixels from tap x on, each over its four lanes. */
INLINE vf spread(const batch *b, size_t i, size_t x)
{
    const float *weights = (const float *)(b->across + x / 4 * 4 + i % 4) + i / 4 * 4;
    return PIXELS == 1 ? v_splat(weights[x % 4])
                       : v_pick(v_load_quad(weights), (v_lanes() >> 2) + (int32_t)(x % 4));
}

/* Adds point i's columns from x on, for `vectors` vectors. Past the footprint's right end the
 * weights are 0, but floats there may be NaN, so they are masked off too. */
INLINE vf add_columns(const batch *b, size_t i, const float *row, size_t stride, size_t x,
                      size_t vectors, const vf *shift, vf total)
{
    const float *down = (const float *)b->down + i;
    vf sums[4] = {0};
    row += 4 * x;
    _Pragma("GCC unroll 6") for (size_t y = 0; y < b->height; y++, row += stride)
    {
        const vf weight = v_splat(down[y * LANES]);
        UNROLL
        for (size_t k = 0; k < vectors; k++) {
            const float *at = row + k * LANES;
            const vf pixels = b->ends_on_half && k + 1 == vectors
                                  ? v_load_half(at)
                                  : v_load(L2OPT_F32, (const char *)at);
            sums[k] = v_fma(weight, shift ? pixels - *shift : pixels, sums[k]);
        }
    }
    UNROLL
    for (size_t k = 0; k < vectors; k++, x += PIXELS) {
        if (shift && PIXELS > 1 && !b->ends_on_half && k + 1 == vectors)
            sums[k] = v_select(v_lanes() >> 2 < (int32_t)(b->width - x), sums[k], v_splat(0));
        total = v_fma(sums[k], spread(b, i, x), total);
    }
    return total;
}

/* Sums point i's footprint. Its pixel is the sum of the returned vector's groups of four lanes. */
INLINE vf sum_footprint(const batch *b, size_t i, const float *plane, size_t stride, bool shifted)
{
    const vf middle = shifted ? v_load_quad(plane + b->middles[i]) : v_splat(0);
    const vf *shift = shifted ? &middle : NULL;
    const float *row = plane + b->corners[i];
    vf total = v_splat(0);
    size_t x = 0, vectors = b->vectors;
    for (; vectors > 3; vectors -= 4, x += 4 * (size_t)PIXELS)
        total = add_columns(b, i, row, stride, x, 4, shift, total);
    if (vectors == 3)
        total = add_columns(b, i, row, stride, x, 3, shift, total);
    else if (vectors == 2)
        total = add_columns(b, i, row, stride, x, 2, shift, total);
    else if (vectors == 1)
        total = add_columns(b, i, row, stride, x, 1, shift, total);
    /* Each group gets an equal share of the shift. Dividing by a power of two keeps that exact. */
    return shifted ? v_fma(middle, v_splat(1.0f / PIXELS), total) : total;
}

/* Returns the permutation from a pixel in each group of four lanes to packed pixels. */
INLINE vi packing_of(size_t channels)
{
    /* Lane j of packed pixels is channel j % channels of pixel j / channels. */
    const vi pixel = (v_lanes() * (255 / (int32_t)channels + 1)) >> 8;
    return (v_lanes() + pixel * (4 - (int32_t)channels)) & (LANES - 1);
}

/* Writes a batch of up to four channels as packed pixels, and up to two vectors of floats past
 * them. Returns their sum, which is not finite if one of them is not. */
INLINE vf draw_batch(const l2_window *window, const batch *b, vi packing, bool shifted,
                     float *result)
{
    vf check = v_splat(0);
    for (size_t i = 0; i < b->count; i += PIXELS) {
        vf totals[PIXELS];
        UNROLL
        for (size_t p = 0; p < PIXELS; p++)
            totals[p] = sum_footprint(b, i + p, window->pixels, 4 * window->width, shifted);
        const vf pixels = v_add_quads_of_each(totals);
        check += pixels;
        v_store(L2OPT_F32, (char *)(result + i * window->channels),
                PIXELS > 1 ? v_permute(pixels, packing) : pixels);
    }
    return check;
}

/* As draw_batch, for any footprints and any number of channels, in shifted sums. */
NOINLINE vf draw_any_batch(const l2_window *shared_window, const batch *shared_batch, float *result)
{
    const l2_window window = *shared_window; /* copies that stores cannot alias */
    batch b = *shared_batch;
    b.ends_on_half = false;
    vf check = v_splat(0);
    for (size_t i = 0; i < b.count; i++) {
        for (size_t c = 0; c < window.channels; c += 4) {
            const float *plane = window.pixels + c / 4 * window.plane_stride;
            const vf total = sum_footprint(&b, i, plane, 4 * window.width, true);
            const quad pixel = v_add_quads(total);
            check += total;
            memcpy(result + i * window.channels + c, &pixel, sizeof pixel);
        }
    }
    return check;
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

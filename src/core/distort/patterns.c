#include "distort/patterns.h"

static bool locate_checker_tile(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    const ptrdiff_t width = (ptrdiff_t)size.width, height = (ptrdiff_t)size.height;
    const ptrdiff_t across = l2_modulo(*x, 2 * width), down = l2_modulo(*y, 2 * height);
    *x = across < width ? across : across - width;
    *y = down < height ? down : down - height;
    return (across < width) == (down < height);
}

/* By the first row of the 8 x 8 Bayer matrix, less 32. */
static ptrdiff_t dither(ptrdiff_t k, size_t size)
{
    static const ptrdiff_t offsets[] = {-32, 16, -20, 28, -29, 19, -17, 31};
    return l2_clamp(k + offsets[l2_modulo(k, 8)], 0, (ptrdiff_t)size - 1);
}

static bool locate_dithered(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    *x = dither(*x, size.width);
    *y = dither(*y, size.height);
    return true;
}

enum {
    RANDOM_PERIOD = 1021
};

/* A hash of the position instead of a generator, so that every thread sees the same pixel there. */
static bool locate_random(l2_size size, ptrdiff_t *x, ptrdiff_t *y)
{
    uint64_t bits =
        (uint64_t)(l2_modulo(*y, RANDOM_PERIOD) * RANDOM_PERIOD + l2_modulo(*x, RANDOM_PERIOD) + 1);
    for (size_t round = 0; round < 3; round++) {
        bits *= 0x9e3779b97f4a7c15u;
        bits ^= bits >> 31;
    }
    *x = (ptrdiff_t)((bits >> 32) % size.width);
    *y = (ptrdiff_t)((bits & UINT32_MAX) % size.height);
    return true;
}

const l2_pattern l2_checker_pattern = {locate_checker_tile, 0, 0};
const l2_pattern l2_dither_pattern = {locate_dithered, 32, 8};
const l2_pattern l2_random_pattern = {locate_random, 0, RANDOM_PERIOD};

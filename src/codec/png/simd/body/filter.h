/* PNG's row filters. Each predicts a byte from the same byte of the pixels to the left (a), above
 * (b) and above left (c), and keeps the difference, or residual. An encoder knows all three in
 * advance, so unlike a decoder it can take a whole vector at once, whatever the size of a pixel. */
#ifndef L2_PNG_BODY_FILTER_H
#define L2_PNG_BODY_FILTER_H

#include "codec/png/simd/body/bytes.h"

INLINE vb average(vb a, vb b)
{
    return (a & b) + ((a ^ b) >> 1);
}

/* Whichever of a, b and c is nearest to a + b - c. That sum needs more than 8 bits, but the choice
 * does not: it is the higher of a and b if c lies below the middle third of the way between them,
 * the lower if c lies above that third, and otherwise c. */
INLINE vb paeth(vb a, vb b, vb c)
{
    const vb low = b_min(a, b), high = b_max(a, b);
    const vb over_low = b_excess(c, low), under_high = b_excess(high, c);
    const vb is_low = (vb)(over_low <= b_excess(under_high, over_low));
    const vb is_high = (vb)(under_high <= b_excess(over_low, under_high));
    return b_select(is_low, high, b_select(is_high, low, c));
}

INLINE vb residuals_at(l2_png_filter filter, const l2_png_rows *rows, size_t x)
{
    const vb bytes = b_load(rows->row + x);
    const vb a = b_load(rows->row + x - rows->pixel_bytes), b = b_load(rows->above + x);
    switch (filter) {
    case L2_FILTER_SUB:
        return bytes - a;
    case L2_FILTER_UP:
        return bytes - b;
    case L2_FILTER_AVERAGE:
        return bytes - average(a, b);
    case L2_FILTER_PAETH:
        return bytes - paeth(a, b, b_load(rows->above + x - rows->pixel_bytes));
    default:
        return bytes;
    }
}

INLINE void add_magnitudes(const l2_png_rows *rows, size_t x, vb mask, v64 sums[L2_FILTER_COUNT])
{
#pragma GCC unroll 5
    for (l2_png_filter f = 0; f < L2_FILTER_COUNT; f++) {
        const vb residuals = residuals_at(f, rows, x) & mask;
        sums[f] += b_sums(b_min(residuals, -residuals));
    }
}

static l2_png_filter choose_filter(const l2_png_rows *rows)
{
    v64 sums[L2_FILTER_COUNT] = {0};
    size_t x = 0;
    for (; x + BYTES <= rows->bytes; x += BYTES)
        add_magnitudes(rows, x, ~(vb){0}, sums);
    uint8_t rest[BYTES] = {0};
    memset(rest, UINT8_MAX, rows->bytes - x);
    add_magnitudes(rows, x, b_load(rest), sums);

    l2_png_filter best = L2_FILTER_NONE;
    uint64_t least = UINT64_MAX;
#pragma GCC unroll 5
    for (l2_png_filter f = 0; f < L2_FILTER_COUNT; f++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < BYTES / 8; i++)
            sum += sums[f][i];
        if (sum < least) {
            least = sum;
            best = f;
        }
    }
    return best;
}

INLINE void filter_as(l2_png_filter filter, l2_png_rows rows, uint8_t *to)
{
    for (size_t x = 0; x < rows.bytes; x += BYTES) {
        const vb residuals = residuals_at(filter, &rows, x);
        memcpy(to + x, &residuals, sizeof residuals);
    }
}

static void filter_row(l2_png_filter filter, const l2_png_rows *rows, uint8_t *residuals)
{
    if (filter == L2_FILTER_SUB)
        filter_as(L2_FILTER_SUB, *rows, residuals);
    else if (filter == L2_FILTER_UP)
        filter_as(L2_FILTER_UP, *rows, residuals);
    else if (filter == L2_FILTER_AVERAGE)
        filter_as(L2_FILTER_AVERAGE, *rows, residuals);
    else if (filter == L2_FILTER_PAETH)
        filter_as(L2_FILTER_PAETH, *rows, residuals);
    else
        memcpy(residuals, rows->row, rows->bytes);
}

#endif

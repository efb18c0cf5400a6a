/* PNG's row filters. Each predicts a byte from the same byte of the pixels to the left (a), above
 * (b) and above left (c), and keeps the difference, or residual. An encoder knows all three in
 * advance, so unlike a decoder it can take a whole vector at once, whatever the size of a pixel. */
#ifndef L2_PNG_BODY_FILTER_H
#define L2_PNG_BODY_FILTER_H

#include "codec/png/simd/body/bytes.h"

INLINE vb difference(vb a, vb b)
{
    return b_max(a, b) - b_min(a, b);
}

/* Whichever of a, b and c is nearest to a + b - c. That sum needs more than 8 bits, but the
 * distances do not: c can be nearest only if it lies between a and b, and its distance is then the
 * difference of the other two. */
INLINE vb paeth(vb a, vb b, vb c)
{
    const vb to_a = difference(b, c), to_b = difference(a, c), to_nearer = b_min(to_a, to_b);
    const vb outside = (vb)(b_min(b_max(c, b_min(a, b)), b_max(a, b)) != c);
    const vb to_c = difference(to_a, to_b) | outside;
    const vb nearer = b_select((vb)(to_nearer == to_a), a, b);
    return b_select((vb)(b_min(to_nearer, to_c) == to_nearer), nearer, c);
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
        return bytes - ((a & b) + ((a ^ b) >> 1));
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

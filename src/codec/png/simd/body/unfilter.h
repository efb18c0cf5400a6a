/* Undoes PNG's row filters.
 *
 * A pixel may need the one to its left (a), the one above (b) and the one above left (c), so a row
 * can only be made pixel by pixel. But the next row need wait for just one pixel. So several rows
 * advance together as a wavefront, each in a lane of its own, and each a pixel behind the row
 * above. After a step, its results are the next step's a. Moved on by one lane they are its b, and
 * the old b is its c. Every lane works out every prediction, and masks keep the one that its row
 * asks for. Rows with neither Average nor Paeth among them are quicker one at a time.
 *
 * Near the ends of the rows the wavefront sticks out of the image. There it works on copies that
 * are padded with zeros. Zeros on the left give zeros, which is what PNG takes to lie there.
 *
 * A byte depends only on bytes at the same place in their pixels. So 16-bit samples are put into
 * the processor's order while they are still residuals. */
#ifndef L2_PNG_BODY_UNFILTER_H
#define L2_PNG_BODY_UNFILTER_H

#include "codec/png/simd/body/filter.h"
#include "codec/png/simd/body/tile.h"

_Static_assert(L2_PNG_GROUP_ROWS % MOST_LANES == 0, "a group is a whole number of wavefronts");

typedef struct wavefront {
    tile_format format;
    vb lanes_with[L2_FILTER_COUNT];
    bool has_paeth, swaps_bytes;
    vb left, above_left;
} wavefront;

/* Where each lane's pixels are, and those above the first lane's. */
typedef struct wavefront_rows {
    const uint8_t *above, *residuals[MOST_LANES];
    uint8_t *results[MOST_LANES];
} wavefront_rows;

INLINE vb swap_bytes(vb samples)
{
    return (vb)((v16)samples << 8 | (v16)samples >> 8);
}

INLINE const uint8_t *row_above(const l2_png_group *group, size_t row)
{
    return row ? group->results[row - 1] : group->above;
}

INLINE void advance_by_tile(wavefront *w, size_t lane_bytes, const wavefront_rows *rows,
                            size_t offset)
{
    vb tile[LONGEST_TILE];
    load_tile(&w->format, lane_bytes, rows->residuals, offset, tile);
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_BYTES / lane_bytes; i++) {
        const vb a = w->left;
        const vb b = b_shift_in(a, rows->above + offset + i * w->format.pixel_bytes, lane_bytes);
        vb pixels = w->swaps_bytes ? swap_bytes(tile[i]) : tile[i];
        pixels += (a & w->lanes_with[L2_FILTER_SUB]) | (b & w->lanes_with[L2_FILTER_UP]) |
                  (average(a, b) & w->lanes_with[L2_FILTER_AVERAGE]);
        if (w->has_paeth)
            pixels += paeth(a, b, w->above_left) & w->lanes_with[L2_FILTER_PAETH];
        w->above_left = b;
        w->left = tile[i] = pixels;
    }
    store_tile(&w->format, lane_bytes, rows->results, offset, tile);
}

/* The part of a lane's block that lies in its row, when the first lane is `offset` bytes along. */
typedef struct overlap {
    size_t in_row, in_block, bytes;
} overlap;

INLINE overlap overlap_of(const l2_png_group *group, size_t lane, size_t offset)
{
    const size_t lag = lane * group->pixel_bytes, first = l2_max(offset, lag);
    const size_t end = l2_min(offset + BLOCK_BYTES, lag + group->bytes);
    return first < end ? (overlap){first - lag, first - offset, end - first} : (overlap){0};
}

INLINE void advance_at_edge(wavefront *w, size_t lane_bytes, const l2_png_group *group,
                            size_t first_row, size_t offset)
{
    uint8_t above[BLOCK_BYTES] = {0}, blocks[MOST_LANES][BLOCK_BYTES] = {0};
    wavefront_rows copies = {.above = above};
    const overlap top = overlap_of(group, 0, offset);
    memcpy(above, row_above(group, first_row) + top.in_row, top.bytes);
    for (size_t lane = 0; lane < BYTES / lane_bytes; lane++) {
        const overlap part = overlap_of(group, lane, offset);
        memcpy(blocks[lane] + part.in_block, group->residuals[first_row + lane] + part.in_row,
               part.bytes);
        copies.residuals[lane] = copies.results[lane] = blocks[lane];
    }
    advance_by_tile(w, lane_bytes, &copies, 0);
    for (size_t lane = 0; lane < BYTES / lane_bytes; lane++) {
        const overlap part = overlap_of(group, lane, offset);
        memcpy(group->results[first_row + lane] + part.in_row, blocks[lane] + part.in_block,
               part.bytes);
    }
}

INLINE wavefront wavefront_of(const l2_png_group *group, size_t first_row, size_t lane_bytes)
{
    wavefront w = {.format = tile_format_of(group->pixel_bytes, lane_bytes),
                   .swaps_bytes = group->swaps_bytes};
    uint8_t filters[BYTES];
    for (size_t lane = 0; lane < BYTES / lane_bytes; lane++)
        memset(filters + lane * lane_bytes, group->filters[first_row + lane], lane_bytes);
#pragma GCC unroll 5
    for (size_t filter = 0; filter < L2_FILTER_COUNT; filter++)
        w.lanes_with[filter] = (vb)(b_load(filters) == (uint8_t)filter);
    w.has_paeth = b_any(w.lanes_with[L2_FILTER_PAETH]);
    return w;
}

INLINE void sweep(const l2_png_group *group, size_t first_row, size_t lane_bytes)
{
    const size_t lanes = BYTES / lane_bytes, bytes = group->bytes;
    const size_t step = BLOCK_BYTES / lane_bytes * group->pixel_bytes;
    const size_t last_lag = (lanes - 1) * group->pixel_bytes;
    wavefront w = wavefront_of(group, first_row, lane_bytes);
    for (size_t offset = 0; offset < last_lag + bytes; offset += step) {
        if (offset >= last_lag && offset + BLOCK_BYTES <= bytes) {
            wavefront_rows rows = {.above = row_above(group, first_row) + offset};
            for (size_t lane = 0; lane < lanes; lane++) {
                const size_t at = offset - lane * group->pixel_bytes;
                rows.residuals[lane] = group->residuals[first_row + lane] + at;
                rows.results[lane] = group->results[first_row + lane] + at;
            }
            for (const size_t start = offset; offset + BLOCK_BYTES <= bytes; offset += step)
                advance_by_tile(&w, lane_bytes, &rows, offset - start);
        }
        advance_at_edge(&w, lane_bytes, group, first_row, offset);
    }
}

/* None and Up do not look left, so they take a whole vector of one row at once. */
static void undo_none_or_up(const l2_png_group *group, size_t row)
{
    const uint8_t *residuals = group->residuals[row], *above = row_above(group, row);
    uint8_t *result = group->results[row];
    const uint8_t up = group->filters[row] == L2_FILTER_UP ? UINT8_MAX : 0;
    const size_t bytes = group->bytes, swaps = group->swaps_bytes;
    size_t x = 0;
    for (; x + BYTES <= bytes; x += BYTES) {
        const vb loaded = b_load(residuals + x);
        const vb sums = (swaps ? swap_bytes(loaded) : loaded) + (b_load(above + x) & up);
        memcpy(result + x, &sums, sizeof sums);
    }
    for (; x < bytes; x++)
        result[x] = (uint8_t)(residuals[x ^ swaps] + (above[x] & up));
}

/* One addition for each pixel is quicker than a wavefront's transposes. */
static void undo_sub(const l2_png_group *group, size_t row)
{
    typedef uint8_t pixel __attribute__((vector_size(8)));
    typedef uint16_t samples __attribute__((vector_size(8)));
    const uint8_t *residuals = group->residuals[row];
    uint8_t *result = group->results[row];
    const size_t bytes = group->bytes, step = group->pixel_bytes, swaps = group->swaps_bytes;
    pixel sums = {0};
    size_t x = 0;
    for (; x + sizeof sums <= bytes; x += step) {
        const samples loaded = (samples)load_64(residuals + x);
        sums += (pixel)(swaps ? loaded << 8 | loaded >> 8 : loaded);
        memcpy(result + x, &sums, sizeof sums);
    }
    for (; x < bytes; x++)
        result[x] = (uint8_t)(residuals[x ^ swaps] + (x < step ? 0 : result[x - step]));
}

static void unfilter_alone(const l2_png_group *group, size_t row)
{
    if (group->filters[row] == L2_FILTER_SUB)
        undo_sub(group, row);
    else
        undo_none_or_up(group, row);
}

static void unfilter(const l2_png_group *group)
{
    const size_t lane_bytes = group->pixel_bytes <= 4 ? 4 : 8, lanes = BYTES / lane_bytes;
    for (size_t first = 0; first < group->count; first += lanes) {
        const size_t end = l2_min(first + lanes, group->count);
        bool needs_wavefront = false;
        for (size_t row = first; row < end; row++)
            needs_wavefront |= group->filters[row] >= L2_FILTER_AVERAGE;
        if (!needs_wavefront)
            for (size_t row = first; row < end; row++)
                unfilter_alone(group, row);
        else if (lane_bytes == 4)
            sweep(group, first, 4);
        else
            sweep(group, first, 8);
    }
}

#endif

/* The part of a result that an order of passes makes at one time, and where its rows lie. */
#ifndef L2_RESIZE_TILE_H
#define L2_RESIZE_TILE_H

#include "resample/resize.h"

typedef struct l2_resize_tile {
    const l2_resize *plan;
    const l2_ring *source;
    const l2_rows *result;
    l2_span columns, rows; /* of the result */
    char *scratch;
    l2_row_reader *reader; /* whose ring is the source, for L2_ACCUMULATING */
} l2_resize_tile;

/* The width of equal tiles, of about this many samples at most. */
static inline size_t l2_tile_width_for(const l2_resize *plan, size_t samples)
{
    const size_t width = plan->horizontal.out;
    const size_t tiles = (width - 1) / l2_max(samples / plan->layout.channels, 1) + 1;
    return l2_round_up((width - 1) / tiles + 1, plan->tier->lanes);
}

/* The stride of float rows that are as wide as a tile. */
static inline size_t l2_tile_stride(const l2_resize *plan)
{
    const size_t pixels = l2_min(plan->tile_width, plan->horizontal.out);
    return l2_skewed_stride(l2_product(pixels * plan->layout.channels, sizeof(float)));
}

static inline l2_span l2_samples_of(const l2_resize *plan, l2_span pixels)
{
    return (l2_span){pixels.first * plan->layout.channels, pixels.end * plan->layout.channels};
}

static inline char *l2_source_row(const l2_resize_tile *tile, size_t y)
{
    return l2_ring_row(tile->source, y);
}

static inline char *l2_intermediate_row(const l2_resize_tile *tile, size_t row)
{
    return tile->scratch + row * tile->plan->intermediate_stride;
}

/* Where the tile starts in a row of the result. */
static inline char *l2_result_start(const l2_resize_tile *tile, size_t y)
{
    return l2_row(tile->result, y) + tile->columns.first * l2_result_pixel_bytes(tile->plan);
}

static inline bool l2_holds_row(const l2_resize_tile *tile, size_t y)
{
    return y >= tile->rows.first && y < tile->rows.end;
}

/* Returns the upper row of the tile's first pair. Pairs start at even rows of the whole result,
 * whatever the band, so that the bytes do not depend on how rows are shared among threads. */
static inline size_t l2_first_pair(const l2_resize_tile *tile)
{
    return tile->rows.first & ~(size_t)1;
}

#endif

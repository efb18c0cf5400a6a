/* A warp: its plan, and running that on a band of rows. */
#ifndef L2_WARP_H
#define L2_WARP_H

#include "base/map.h"
#include "warp/pyramid.h"

typedef struct l2_warp_request {
    l2_layout layout;
    l2_size source, result;
    const l2opt_table *table;
    double blur, antiring;
    l2_edges edges;
    const double *background, *matte; /* a value per channel; NULL means zeros */
    l2_projection projection;         /* used if `map` is NULL */
    l2_map_function *map;
    l2_smooth_map_function *smooth_map; /* `map` at any point; may be NULL */
    const void *map_context;            /* must outlive the plan */
} l2_warp_request;

typedef struct l2_warp {
    const l2_tier *tier;
    l2_layout layout;
    l2_conversion conversion;
    l2_size result;
    l2_edges edges;
    l2_projection projection;
    l2_map_function *map;
    l2_smooth_map_function *smooth_map;
    const void *map_context;
    const l2_patch_basis *basis;
    bool affine;

    l2_filter filter;
    struct l2_warp_constants *constants;
    const float *background, *matte;

    size_t window_pixels;
    size_t wide_taps[2]; /* the most weights across and down of a footprint that no window holds */
    size_t window_offset, weights_offset, line_offset, read_offset, wide_offset, scratch_bytes;
} l2_warp;

l2opt_status l2_warp_create(const l2_allocator *allocator, const l2_warp_request *request,
                            l2_warp *plan);
void l2_warp_destroy(l2_warp *plan);

/* Computes the result's rows `band`; bands that keep to multiples of L2_TILE_HEIGHT waste nothing.
 * The scratch memory is aligned to L2_ALIGNMENT. A source that cannot be read gives
 * L2OPT_ERROR_ARGUMENT. */
l2opt_status l2_warp_run(const l2_warp *plan, l2_pyramid *source, const l2_rows *result,
                         l2_span band, void *scratch);

#endif

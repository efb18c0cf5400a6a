/* Maps say where in the source each pixel of the result lies, with pixel centres at whole numbers.
 */
#ifndef L2_MAP_H
#define L2_MAP_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    L2_TILE_WIDTH = 64,
    L2_TILE_HEIGHT = 64
};

/* One row of a tile. */
typedef struct l2_points {
    double u[L2_TILE_WIDTH], v[L2_TILE_WIDTH];
    float stretch_u[L2_TILE_WIDTH], stretch_v[L2_TILE_WIDTH]; /* from l2_stretch */
    float coverage[L2_TILE_WIDTH]; /* 1 shows the source, 0 the matte colour */
} l2_points;

/* Fills the first `count` points, for the result's pixels from (x, y) rightwards. */
typedef void l2_map_function(const void *map, size_t x, size_t y, size_t count, l2_points *points);

/* From the derivatives of one source coordinate. NaN, as at the centre of a polar map, counts as
 * very large. */
static inline float l2_stretch(double along_x, double along_y)
{
    const double squared = along_x * along_x + along_y * along_y;
    const float single = (float)squared, bounded = single < 1e30f ? single : 1e30f;
    const float root = sqrtf(bounded);
    return root > 1 ? root : 1;
}

/* The matrix is that of l2opt_warp. */
typedef struct l2_projection {
    double m[9];
    /* Unless 0, coverage across the horizon is 0.5 - w / fade, where that is within 0 ... 1. */
    double fade;
} l2_projection;

static inline bool l2_is_affine(const l2_projection *projection)
{
    return projection->m[6] == 0 && projection->m[7] == 0;
}

#endif

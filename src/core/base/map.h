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

/* Where one row of a result's tile lies in the source. */
typedef struct l2_points {
    double u[L2_TILE_WIDTH], v[L2_TILE_WIDTH];
    float stretch_u[L2_TILE_WIDTH], stretch_v[L2_TILE_WIDTH]; /* from l2_stretch */
    float coverage[L2_TILE_WIDTH]; /* 1 shows the source, 0 the matte colour */
} l2_points;

/* Fills the first `count` points, for the result's pixels from (x, y) rightwards. */
typedef void l2_map_function(const void *map, size_t x, size_t y, size_t count, l2_points *points);

enum {
    L2_U,
    L2_V,
    L2_SQUARED_STRETCH_U, /* before it is raised to 1 */
    L2_SQUARED_STRETCH_V,
    L2_MAP_VALUES
};

/* Evaluates a map at any point, between pixels too. Only a map with no feature much smaller than a
 * tile has such a function. Returns false unless the point shows only the source. */
typedef bool l2_smooth_map_function(const void *map, double x, double y,
                                    double values[L2_MAP_VALUES]);

/* A patch is a smooth map over one tile, as sums of Chebyshev polynomials: see warp/patch.h. */
enum {
    L2_PATCH_TERMS = 8
};

typedef struct l2_patch {
    double terms[L2_MAP_VALUES][L2_PATCH_TERMS][L2_PATCH_TERMS]; /* by the degree in y, then in x */
} l2_patch;

typedef struct l2_patch_basis {
    double nodes[L2_PATCH_TERMS]; /* in pixels from the tile's first */
    double to_terms[L2_PATCH_TERMS][L2_PATCH_TERMS];
    double values[L2_PATCH_TERMS][L2_TILE_WIDTH]; /* of each polynomial at each pixel */
} l2_patch_basis;

_Static_assert(L2_TILE_WIDTH == L2_TILE_HEIGHT, "one basis serves both axes");

/* The bounding box and greatest stretch of some points. Empty if least > greatest. */
typedef struct l2_survey {
    double least[2], greatest[2]; /* of u and of v */
    float stretch[2];
    bool regular; /* all are finite, within L2_FAR, and wholly covered */
} l2_survey;

#define L2_FAR 1e9 /* coordinates within this are safe to turn into indices */

/* Returns the stretch, at least 1, whose square is given. NaN, as at the centre of a polar map,
 * counts as very large. */
static inline float l2_stretch_of_square(double squared)
{
    const float single = (float)squared, limited = single < 1e30f ? single : 1e30f;
    const float root = sqrtf(limited);
    return root > 1 ? root : 1;
}

/* Returns the factor by which the kernel widens, given the derivatives of one source coordinate. */
static inline float l2_stretch(double along_x, double along_y)
{
    return l2_stretch_of_square(along_x * along_x + along_y * along_y);
}

/* An affine or perspective map, with the matrix of l2opt_warp. */
typedef struct l2_projection {
    double m[9];
    /* Unless `fade` is 0, coverage across the horizon is 0.5 - w / fade, where that is within 0 ...
     * 1. */
    double fade;
} l2_projection;

static inline bool l2_is_affine(const l2_projection *projection)
{
    return projection->m[6] == 0 && projection->m[7] == 0;
}

#endif

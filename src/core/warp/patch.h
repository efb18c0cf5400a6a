/* A curved map can take longer to evaluate than its pixel takes to sample. But over one tile most
 * are very nearly polynomials. So such a map is evaluated on a grid of Chebyshev points in each
 * tile, and interpolated between them. The size of the highest terms tells whether that is exact
 * enough. Near a centre, a seam or the edge of the map it is not, and there every point is
 * evaluated. */
#ifndef L2_PATCH_H
#define L2_PATCH_H

#include "base/map.h"

/* The most by which a patch misses a position, in pixels, and a squared stretch, as a fraction. */
#define L2_PATCH_TOLERANCE 2e-6

void l2_patch_basis_init(l2_patch_basis *basis);

/* Fits a patch to the tile whose first pixel is (x, y). Returns false if the map is not smooth
 * enough there. */
bool l2_fit_patch(const l2_patch_basis *basis, l2_smooth_map_function *function, const void *map,
                  size_t x, size_t y, l2_patch *patch);

#endif

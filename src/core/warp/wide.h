/* Samples a point whose footprint is too large for one window, piece by piece, in double. */
#ifndef L2_WIDE_H
#define L2_WIDE_H

#include "warp/warp.h"

/* Computes the pixel of point `index`. `scratch` holds the plan's wide_taps for both axes, and two
 * numbers for each channel of each plane. False if reading failed. */
bool l2_sample_wide(const l2_warp *plan, const l2_stager *stager, const l2_source *source,
                    const l2_points *points, size_t index, double *scratch, float *pixel);

#endif

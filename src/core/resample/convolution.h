/* A symmetric kernel along an axis that keeps its size, with what lies beyond the edges folded in.
 */
#ifndef L2_CONVOLUTION_H
#define L2_CONVOLUTION_H

#include "resample/axis.h"

typedef struct l2_convolution {
    const double *weights; /* by distance, from 0 to the radius */
    size_t radius;
    /* Whether the axis is mirrored beyond its edges, which needs a radius less than its size.
     * Otherwise the edge's sample repeats. */
    bool mirrors;
} l2_convolution;

/* Returns the convolution as an axis filter, which the convolution must outlive. */
l2_axis_filter l2_convolution_filter(const l2_convolution *convolution);

#endif

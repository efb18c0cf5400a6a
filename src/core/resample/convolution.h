/* A symmetric kernel along an axis that keeps its size, with what lies beyond the edges folded in.
 */
#ifndef L2_CONVOLUTION_H
#define L2_CONVOLUTION_H

#include "resample/axis.h"

typedef struct l2_convolution {
    const double *weights; /* by distance, from 0 to the radius */
    size_t radius;
    /* Or else the edge's sample repeats. The radius must then be less than the axis's size. */
    bool mirrors;
} l2_convolution;

/* The convolution must outlive it. */
l2_axis_filter l2_convolution_filter(const l2_convolution *convolution);

#endif

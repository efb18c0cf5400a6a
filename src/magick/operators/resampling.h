/* Runs the core's resize from one Image to a new one. */
#ifndef L2_OPERATORS_RESAMPLING_H
#define L2_OPERATORS_RESAMPLING_H

#include "operators/weights.h"
#include "simd/tier.h"

/* What a blur needs beyond its weights. The channels that it does not filter stay where they are.
 */
typedef struct l2_blurring {
    const l2_unsharp_mask *mask; /* NULL for a plain blur */
} l2_blurring;

/* Makes the result. `blurring` is NULL for a resize. Never declines a kernel. */
l2_outcome l2_resample(const l2_job *job, const l2_weights *weights, const l2_blurring *blurring);

#endif

/* The pass along an array's outer axis. It is a vertical pass whose "rows" are slabs: all the
 * samples that share one index on that axis. */
#ifndef L2_SLABS_H
#define L2_SLABS_H

#include "simd/tier.h"

/* Returns a vertical job that sums one pair of result slabs at a time. The caller sets the pair. */
l2_vertical_job l2_slab_job(const l2_axis *axis, const l2_pass *pass, l2_stride stride);

/* Computes `samples`, which must be whole pixels, of the job's pair of slabs. The pair's result
 * pointers are at the first of those samples. */
void l2_sum_slabs(const l2_tier *tier, const l2_vertical_job *job, l2_span samples);

#endif

/* The pass along an array's outer axis. It is a vertical pass whose "rows" are slabs: all the
 * samples that share one index on that axis. */
#ifndef L2_SLABS_H
#define L2_SLABS_H

#include "simd/tier.h"

/* A job for one pair of result slabs at a time. It has no pair yet. */
l2_vertical_job l2_slab_job(const l2_axis *axis, const l2_pass *pass, l2_stride stride);

/* Computes these samples of the job's pair, which must be whole pixels. Each result points at the
 * first of them. */
void l2_sum_slabs(const l2_tier *tier, const l2_vertical_job *job, l2_span samples);

#endif

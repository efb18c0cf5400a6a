/* Runs the core's resize from one Image to a new one. */
#ifndef L2_RESAMPLING_H
#define L2_RESAMPLING_H

#include "job.h"
#include "operators.h"
#include "resample/axis.h"
#include "simd/tier.h"

/* With `filter` NULL it uses the job's table, and never declines. */
l2_outcome l2_resample(const l2_job *job, l2_size size, const l2_axis_filter *filter);

/* Any operator that runs on the resize engine. */
typedef struct l2_resampling {
    const char *operation, *progress_tag;
    l2_size size;
    const l2_axis_filter *filter;
    l2_alpha_rule alpha_rule;
    bool keeps_places;           /* of the channels that are not filtered, as no resize does */
    const l2_unsharp_mask *mask; /* for a result of the same size, or NULL */
} l2_resampling;

l2_outcome l2_run_resampling(const l2_job *job, const l2_resampling *resampling);

#endif

/* Runs the core's resize from one Image to a new one. */
#ifndef L2_RESAMPLING_H
#define L2_RESAMPLING_H

#include "job.h"
#include "operators.h"
#include "resample/axis.h"

/* With `filter` NULL it uses the job's table, and never declines. */
l2_outcome l2_resample(const l2_job *job, l2_size size, const l2_axis_filter *filter);

#endif

/* Makes a new Image from the job's, with weights from weights.h. */
#ifndef L2_OPERATORS_RESAMPLING_H
#define L2_OPERATORS_RESAMPLING_H

#include "operators/weights.h"

/* Runs the core's resize. Never declines a kernel. */
l2_outcome l2_resample(const l2_job *job, const l2_weights *weights);

/* Copies the first pixel of each footprint, and keeps the source's palette. It can also make the
 * colour under alpha 0 black, as a filter does. */
Image *l2_sample_image(const l2_job *job, const l2_weights *weights, bool clears_hidden_colour);
bool l2_can_sample(const Image *image);

#endif

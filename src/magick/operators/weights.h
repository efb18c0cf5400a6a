/* Which weights a resizing operator uses. Its rows may then come from a pixel cache
 * (operators/resampling.h) or from a file (streaming/record.h). */
#ifndef L2_OPERATORS_WEIGHTS_H
#define L2_OPERATORS_WEIGHTS_H

#include "base/conversion.h"
#include "job.h"
#include "kernel/stock_filter.h"
#include "operators/call.h"
#include "resample/axis.h"
#include "simd/tier.h"

#define L2_WEIGHTS_TOO_LARGE "the weights need too much memory"
#define L2_WEIGHTS_CANCEL "the weights nearly cancel, and need double precision"

/* The axes may point into the structure, so it must not be copied. */
typedef struct l2_weights {
    const char *operation, *progress_tag; /* for the log and the progress monitor */
    l2_axis_request across, down;
    l2_alpha_rule alpha_rule;
    bool keeps_palette; /* the filter is so narrow that stock only copies a palette's pixels */
    bool is_blur;       /* channels that are not filtered stay where they are */
    const l2_unsharp_mask *mask; /* NULL but for -unsharp and -sharpen */
    l2_stock_filter stock_filter;
    l2_axis_filter stock_axis;
} l2_weights;

/* Starts a job with the settings that apply to a call of -resize, -scale or -thumbnail. */
bool l2_job_begin_for(l2_job *job, const l2_call *call, ExceptionInfo *exception);

/* Finds the weights for a call of -resize, -sample or -scale on an image of the size `from`, and
 * sets the job's filter and anti-ringing to suit. Returns NULL, or why stock must do the work. */
const char *l2_choose_weights(l2_job *job, const l2_call *call, l2_size from, l2_weights *weights);

/* True for an HDRI image with alpha that -scale enlarges by whole multiples. Weighing by alpha
 * would round its colours, so its pixels must be copied. */
bool l2_scale_must_copy(const l2_call *call);

#endif

/* -scale, which is a resize with weights by area. */
#include "image/channels.h"
#include "image/view.h"
#include "operators/operators.h"
#include "operators/resampling.h"

static Image *copy_pixels(const l2_job *job, const l2_weights *weights)
{
    Image *result = l2_sample_image(job, weights, true);
    if (!result || result->storage_class == DirectClass)
        return result;
    if (SetImageStorageClass(result, DirectClass, job->exception) == MagickFalse)
        return DestroyImage(result);
    result->type = job->image->type;
    return result;
}

l2_outcome l2_scale_operator(const l2_call *call, ExceptionInfo *exception)
{
    const Image *image = call->image;
    const l2_size size = call->size;
    l2_job job;
    if (!l2_job_begin_for(&job, call, exception))
        return l2_made(NULL);
    if (!l2_has_pixels(image) || !size.width || !size.height ||
        (size.width == image->columns && size.height == image->rows))
        return l2_declined("there is nothing to resample");
    if (!l2_has_plain_channels(image) || !l2_has_blended_or_no_alpha(image))
        return l2_declined("it has a mask, or -channel is in force");
    l2_weights weights;
    l2_choose_weights(&job, call, (l2_size){image->columns, image->rows}, &weights);
    if (l2_scale_must_copy(call) && l2_can_sample(image))
        return l2_made(copy_pixels(&job, &weights));
    return l2_resample(&job, &weights);
}

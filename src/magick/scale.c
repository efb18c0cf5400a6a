#include "scale.h"

#include "image/channels.h"
#include "image/view.h"
#include "resample/stock_axis.h"
#include "resampling.h"
#include "sample.h"

bool l2_scale_copies_alpha(const Image *image, l2_size size)
{
    return MAGICKCORE_HDRI_ENABLE && l2_has_alpha(image) && size.width % image->columns == 0 &&
           size.height % image->rows == 0;
}

static size_t divide_by(const void *factor, size_t output)
{
    return output / *(const size_t *)factor;
}

static Image *copy_pixels(const l2_job *job, l2_size size)
{
    const size_t across = size.width / job->image->columns, down = size.height / job->image->rows;
    Image *result = l2_sample_image(job, &(l2_sampling){"scale", "Scale/Image", size.width,
                                                        size.height, divide_by, &across, &down,
                                                        .clears_hidden_colour = true});
    if (!result || result->storage_class == DirectClass)
        return result;
    if (SetImageStorageClass(result, DirectClass, job->exception) == MagickFalse)
        return DestroyImage(result);
    result->type = job->image->type;
    return result;
}

l2_outcome l2_scale_operator(const Image *image, const void *arguments, const char *kernel,
                             ExceptionInfo *exception)
{
    (void)kernel;
    const l2_size_arguments *a = arguments;
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    if (!l2_has_pixels(image) || !a->columns || !a->rows ||
        (a->columns == image->columns && a->rows == image->rows))
        return l2_declined("there is nothing to resample");
    if (!l2_has_plain_channels(image) || !l2_has_blended_or_no_alpha(image))
        return l2_declined("it has a mask, or -channel is in force");
    job.filter_name = L2_AREA_FILTER_NAME;
    const l2_size size = {a->columns, a->rows};
    if (l2_scale_copies_alpha(image, size) && l2_can_sample(image))
        return l2_made(copy_pixels(&job, size));
    return l2_run_resampling(&job, &(l2_resampling){"scale", "Scale/Image", size, &l2_area_filter,
                                                    .alpha_rule = L2_UNCLAMPED_ALPHA});
}

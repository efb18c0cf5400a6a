/* -scale, which is a resize with weights by area. */
#include "image/channels.h"
#include "image/view.h"
#include "resample/stock_axis.h"
#include "resampling.h"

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
    return l2_run_resampling(
        &job,
        &(l2_resampling){"scale", "Scale/Image", {a->columns, a->rows}, .filter = &l2_area_filter});
}

/* ResizeImage in the plugin. */
#include "accelerate.h"
#include "l2opt-magick.h"
#include "resampling.h"

Image *L2OptResizeImage(const Image *image, size_t columns, size_t rows, const char *kernel,
                        ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin_with(&job, image, kernel, exception))
        return NULL;
    return l2_job_end(&job, l2_resample(&job, (l2_size){columns, rows}, NULL).image);
}

l2_outcome l2_resize_operator(const Image *image, const void *arguments, const char *kernel,
                              ExceptionInfo *exception)
{
    const l2_size_arguments *size = arguments;
    return kernel ? l2_made(L2OptResizeImage(image, size->columns, size->rows, kernel, exception))
                  : l2_accelerate_resize(image, size, exception);
}

/* ResizeImage in the plugin. */
#include "accelerate.h"
#include "l2opt-magick.h"
#include "resampling.h"

static Image *resize_with(const Image *image, const l2_size_arguments *asked, const char *kernel,
                          ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin_with(&job, image, kernel, exception))
        return NULL;
    const l2_size size = {asked->columns, asked->rows};
    l2_antiring_in_place_of_mitchell(&job, size, asked->filter);
    return l2_job_end(&job, l2_resample(&job, size, NULL).image);
}

Image *L2OptResizeImage(const Image *image, size_t columns, size_t rows, const char *kernel,
                        ExceptionInfo *exception)
{
    return resize_with(image, &(l2_size_arguments){columns, rows, LanczosFilter}, kernel,
                       exception);
}

l2_outcome l2_resize_operator(const Image *image, const void *arguments, const char *kernel,
                              ExceptionInfo *exception)
{
    const l2_size_arguments *size = arguments;
    return kernel ? l2_made(resize_with(image, size, kernel, exception))
                  : l2_accelerate_resize(image, size, exception);
}

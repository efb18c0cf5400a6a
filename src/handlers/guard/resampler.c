/* Stock's elliptical resampler. It applies a filter radially, for which our kernels are not made,
 * and it would abort on their numbers. Its functions cannot fail, so they warn and use Lanczos. */
#include "handlers/naming.h"

static void warn(const char *kernel, ExceptionInfo *exception)
{
    L2_HANDLER_THROW(
        exception, OptionWarning,
        "%.60s cannot be used in a ResampleFilter, which gets Lanczos; use DistortImage", kernel);
}

ResampleFilter *l2_handle_AcquireResampleFilter(const Image *image, ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_numbered(image->filter);
    if (!kernel)
        return l2_magickcore.AcquireResampleFilter(image, exception);
    warn(kernel, exception);
    Image *clone = l2_clone_for_stock(image, exception);
    if (!clone)
        return NULL;
    /* The resampler holds its own reference to the clone. */
    ResampleFilter *resampler = l2_magickcore.AcquireResampleFilter(clone, exception);
    l2_magickcore.DestroyImageList(clone);
    return resampler;
}

void l2_handle_SetResampleFilter(ResampleFilter *resampler, FilterType filter)
{
    const char *kernel = l2_kernel_numbered(filter);
    if (kernel) {
        ExceptionInfo *exception = l2_magickcore.AcquireExceptionInfo();
        warn(kernel, exception);
        l2_magickcore.CatchException(exception);
        l2_magickcore.DestroyExceptionInfo(exception);
    }
    l2_magickcore.SetResampleFilter(resampler, l2_stock_filter_for(filter));
}

/* The blur makes a resampler with the image's filter, and then gives it a Gaussian instead. */
MagickBooleanType l2_handle_CompositeImage(Image *image, const Image *source,
                                           CompositeOperator compose, MagickBooleanType clip,
                                           ssize_t x, ssize_t y, ExceptionInfo *exception)
{
    if (compose != BlurCompositeOp)
        return l2_magickcore.CompositeImage(image, source, compose, clip, x, y, exception);
    const FilterType filter = image->filter;
    image->filter = l2_stock_filter_for(filter);
    const MagickBooleanType status =
        l2_magickcore.CompositeImage(image, source, compose, clip, x, y, exception);
    image->filter = filter;
    return status;
}

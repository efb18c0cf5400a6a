/* The handlers of the operators. Each turns its arguments into an l2_call, and dispatches that. */
#include "handlers/activity.h"
#include "handlers/dispatch.h"
#include "handlers/engine_settings.h"
#include "handlers/naming.h"
#include "handlers/streamed.h"
#include "stock/orientation.h"

Image *l2_handle_ResizeImage(const Image *image, size_t columns, size_t rows, FilterType filter,
                             ExceptionInfo *exception)
{
    l2_call call = {L2_RESIZE, image, .filter = filter, .size = {columns, rows}};
    if (l2_clear_streamed_mark(image, &call.size))
        return l2_magickcore.CloneImage(image, 0, 0, MagickTrue, exception);
    return l2_dispatch(call, exception);
}

Image *l2_handle_SampleImage(const Image *image, size_t columns, size_t rows,
                             ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_SAMPLE, image, .size = {columns, rows}}, exception);
}

Image *l2_handle_ScaleImage(const Image *image, size_t columns, size_t rows,
                            ExceptionInfo *exception)
{
    l2_call call = {L2_SCALE, image, .size = {columns, rows}};
    if (l2_clear_streamed_mark(image, &call.size))
        return l2_magickcore.CloneImage(image, 0, 0, MagickTrue, exception);
    const bool only_copies =
        image->columns && image->rows && columns % image->columns == 0 && rows % image->rows == 0;
    /* Averages have no halos, so anti-ringing needs no warning. */
    if (!only_copies && !l2_warn_of_linear_light(image, "-scale", exception))
        return NULL;
    return l2_dispatch(call, exception);
}

/* Whether stock's ThumbnailImage can run, with each of its steps coming back here to be
 * accelerated. It cannot where the library hides those steps, or in linear light, which needs other
 * steps. A size of zero is always left for stock to report. */
static bool has_accelerated_steps(const l2_call *call)
{
    const Image *image = call->image;
    const l2_setting_value accelerate = l2_read_engine_use(image, NULL);
    return !l2_kernel_for(image, image->filter).name && accelerate.is_valid && accelerate.is_on &&
           (!call->size.width || !call->size.height ||
            !(l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on || l2_binds_own_calls()));
}

Image *l2_handle_ThumbnailImage(const Image *image, size_t columns, size_t rows,
                                ExceptionInfo *exception)
{
    l2_call call = {L2_THUMBNAIL, image, .size = {columns, rows}};
    (void)l2_clear_streamed_mark(image, &call.size);
    /* If the image has the size already, stock only sets the thumbnail's properties. */
    if ((call.size.width == image->columns && call.size.height == image->rows) ||
        has_accelerated_steps(&call))
        return l2_call_magickcore(&call, exception);
    return l2_dispatch(call, exception);
}

Image *l2_handle_RotateImage(const Image *image, double degrees, ExceptionInfo *exception)
{
    const l2_call call = {L2_ROTATE, image, .degrees = degrees};
    if (!l2_is_quarter_turn(degrees))
        return l2_dispatch(call, exception);
    if (!l2_serves_plain_operators(image))
        return l2_run_on_stock(&call, "it only moves pixels", exception);
    return l2_handle_IntegralRotateImage(image, (size_t)(lround(fmod(degrees, 360) / 90) + 4) % 4,
                                         exception);
}

Image *l2_handle_DistortImage(const Image *image, DistortMethod method, size_t count,
                              const double *arguments, MagickBooleanType bestfit,
                              ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_DISTORT, image, .distort = {method, count, arguments, bestfit}},
                       exception);
}

Image *l2_handle_BlurImage(const Image *image, double radius, double sigma,
                           ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_BLUR, image, .blur = {radius, sigma, 0, 0}}, exception);
}

Image *l2_handle_GaussianBlurImage(const Image *image, double radius, double sigma,
                                   ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_GAUSSIAN_BLUR, image, .blur = {radius, sigma, 0, 0}},
                       exception);
}

Image *l2_handle_SharpenImage(const Image *image, double radius, double sigma,
                              ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_SHARPEN, image, .blur = {radius, sigma, 0, 0}}, exception);
}

Image *l2_handle_UnsharpMaskImage(const Image *image, double radius, double sigma, double gain,
                                  double threshold, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_UNSHARP, image, .blur = {radius, sigma, gain, threshold}},
                       exception);
}

Image *l2_handle_FlipImage(const Image *image, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){.op = L2_FLIP, .image = image}, exception);
}

Image *l2_handle_FlopImage(const Image *image, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){.op = L2_FLOP, .image = image}, exception);
}

Image *l2_handle_TransposeImage(const Image *image, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){.op = L2_TRANSPOSE, .image = image}, exception);
}

Image *l2_handle_TransverseImage(const Image *image, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){.op = L2_TRANSVERSE, .image = image}, exception);
}

Image *l2_handle_IntegralRotateImage(const Image *image, size_t turns, ExceptionInfo *exception)
{
    return l2_dispatch((l2_call){L2_QUARTER_TURN, image, .quarter_turns = turns}, exception);
}

MagickBooleanType l2_handle_TransformImageColorspace(Image *image, ColorspaceType colorspace,
                                                     ExceptionInfo *exception)
{
    const bool is_ours = (image->colorspace == sRGBColorspace && colorspace == RGBColorspace) ||
                         (image->colorspace == RGBColorspace && colorspace == sRGBColorspace);
    if (!is_ours)
        return l2_magickcore.TransformImageColorspace(image, colorspace, exception);
    return l2_dispatch((l2_call){L2_COLORSPACE, image, .colorspace = colorspace}, exception)
               ? MagickTrue
               : MagickFalse;
}

/* The operators that take no filter, and come here while the plugin is active: for each, its record
 * and its handler. */
#include "handlers/dispatch.h"
#include "handlers/engine_settings.h"
#include "handlers/streamed.h"

static Image *stock_scale(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_size_arguments *a = arguments;
    return l2_magickcore.ScaleImage(image, a->columns, a->rows, exception);
}

Image *l2_handle_ScaleImage(const Image *image, size_t columns, size_t rows,
                            ExceptionInfo *exception)
{
    static const l2_operator scale = {"ScaleImage", "scale", stock_scale,
                                      .without_kernel = L2_WHEN_ACTIVE};
    if (l2_take_streamed(image, &columns, &rows))
        return l2_clone_streamed(image, exception);
    const bool only_copies =
        image->columns && image->rows && columns % image->columns == 0 && rows % image->rows == 0;
    /* Plain averages cannot ring. */
    if (!only_copies && !l2_warn_of_linear_light(image, "-scale", exception))
        return NULL;
    const l2_size_arguments size = {columns, rows, UndefinedFilter};
    return l2_dispatch(&(l2_call){&scale, image, .arguments = &size}, exception);
}

#define DEFINE_BLUR(function, name)                                                 \
    static Image *stock_##function(const Image *image, const void *arguments,       \
                                   ExceptionInfo *exception)                        \
    {                                                                               \
        const l2_blur_arguments *a = arguments;                                     \
        return l2_magickcore.function(image, a->radius, a->sigma, exception);       \
    }                                                                               \
    Image *l2_handle_##function(const Image *image, double radius, double sigma,    \
                                ExceptionInfo *exception)                           \
    {                                                                               \
        static const l2_operator record = {#function, name, stock_##function,       \
                                           .without_kernel = L2_WHEN_ACTIVE};       \
        const l2_blur_arguments a = {radius, sigma, 0, 0};                          \
        return l2_dispatch(&(l2_call){&record, image, .arguments = &a}, exception); \
    }
DEFINE_BLUR(BlurImage, "blur")
DEFINE_BLUR(GaussianBlurImage, "gaussian-blur")
DEFINE_BLUR(SharpenImage, "sharpen")

static Image *stock_unsharp(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_blur_arguments *a = arguments;
    return l2_magickcore.UnsharpMaskImage(image, a->radius, a->sigma, a->gain, a->threshold,
                                          exception);
}

Image *l2_handle_UnsharpMaskImage(const Image *image, double radius, double sigma, double gain,
                                  double threshold, ExceptionInfo *exception)
{
    static const l2_operator unsharp = {"UnsharpMaskImage", "unsharp", stock_unsharp,
                                        .without_kernel = L2_WHEN_ACTIVE};
    const l2_blur_arguments a = {radius, sigma, gain, threshold};
    return l2_dispatch(&(l2_call){&unsharp, image, .arguments = &a}, exception);
}

#define DEFINE_MIRRORING(function, name)                                              \
    static Image *stock_##function(const Image *image, const void *arguments,         \
                                   ExceptionInfo *exception)                          \
    {                                                                                 \
        (void)arguments;                                                              \
        return l2_magickcore.function(image, exception);                              \
    }                                                                                 \
    Image *l2_handle_##function(const Image *image, ExceptionInfo *exception)         \
    {                                                                                 \
        static const l2_operator record = {#function, name, stock_##function,         \
                                           .without_kernel = L2_WHEN_ACTIVE};         \
        return l2_dispatch(&(l2_call){&record, image, .arguments = NULL}, exception); \
    }
DEFINE_MIRRORING(FlipImage, "flip")
DEFINE_MIRRORING(FlopImage, "flop")
DEFINE_MIRRORING(TransposeImage, "transpose")
DEFINE_MIRRORING(TransverseImage, "transverse")

static Image *stock_quarter_turn(const Image *image, const void *turns, ExceptionInfo *exception)
{
    return l2_magickcore.IntegralRotateImage(image, *(const size_t *)turns, exception);
}

Image *l2_handle_IntegralRotateImage(const Image *image, size_t turns, ExceptionInfo *exception)
{
    static const l2_operator turn = {"IntegralRotateImage", "quarter turn", stock_quarter_turn,
                                     .without_kernel = L2_WHEN_ACTIVE};
    return l2_dispatch(&(l2_call){&turn, image, .arguments = &turns}, exception);
}

static Image *stock_colorspace(const Image *image, const void *colorspace, ExceptionInfo *exception)
{
    Image *changed = (Image *)image;
    return l2_magickcore.TransformImageColorspace(changed, *(const ColorspaceType *)colorspace,
                                                  exception) != MagickFalse
               ? changed
               : NULL;
}

MagickBooleanType l2_handle_TransformImageColorspace(Image *image, ColorspaceType colorspace,
                                                     ExceptionInfo *exception)
{
    static const l2_operator transform = {"TransformImageColorspace", "colorspace",
                                          stock_colorspace, .without_kernel = L2_WHEN_ACTIVE};
    const bool is_ours = (image->colorspace == sRGBColorspace && colorspace == RGBColorspace) ||
                         (image->colorspace == RGBColorspace && colorspace == sRGBColorspace);
    if (!is_ours)
        return l2_magickcore.TransformImageColorspace(image, colorspace, exception);
    return l2_dispatch(&(l2_call){&transform, image, .arguments = &colorspace}, exception)
               ? MagickTrue
               : MagickFalse;
}

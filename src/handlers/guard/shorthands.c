/* Functions that only work out the arguments of another operator. A library that is linked
 * with -Bsymbolic-functions would keep that call to itself, so it is made from here. */
#include "handlers/activity.h"
#include "handlers/engine_settings.h"
#include "handlers/refusal.h"

#define DEFAULT_RESOLUTION 72.0

/* Follows ResampleImage, in MagickCore/resize.c. A size that makes no sense becomes 0, which is
 * refused. */
static size_t resampled(size_t pixels, double resolution, double wanted)
{
    const double size =
        wanted * (double)pixels / (resolution == 0 ? DEFAULT_RESOLUTION : resolution) + 0.5;
    return size >= (double)PTRDIFF_MAX ? PTRDIFF_MAX : size >= 1 ? (size_t)size : 0;
}

Image *l2_handle_ResampleImage(const Image *image, double x_resolution, double y_resolution,
                               FilterType filter, ExceptionInfo *exception)
{
    const l2_setting_value accelerate = l2_read_engine_use(image, NULL);
    if (accelerate.is_valid && !accelerate.is_on && !l2_kernel_for(image, filter).name)
        return l2_magickcore.ResampleImage(image, x_resolution, y_resolution, filter, exception);
    Image *result = l2_handle_ResizeImage(
        image, resampled(image->columns, image->resolution.x, x_resolution),
        resampled(image->rows, image->resolution.y, y_resolution), filter, exception);
    if (result)
        result->resolution = (PointInfo){x_resolution, y_resolution};
    return result;
}

Image *l2_handle_DistortResizeImage(const Image *image, size_t columns, size_t rows,
                                    ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter).name)
        return l2_refused(l2_ignored_selection(image), "-distort Resize", L2_PLAIN_FILTER,
                          exception)
                   ? NULL
                   : l2_magickcore.DistortResizeImage(image, columns, rows, exception);
    const double size[] = {(double)columns, (double)rows};
    return l2_handle_DistortImage(image, ResizeDistortion, 2, size, MagickTrue, exception);
}

Image *l2_handle_AffineTransformImage(const Image *image, const AffineMatrix *matrix,
                                      ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter).name)
        return l2_refused(l2_ignored_selection(image), "-transform", L2_PLAIN_FILTER, exception)
                   ? NULL
                   : l2_magickcore.AffineTransformImage(image, matrix, exception);
    const double projection[] = {matrix->sx, matrix->rx, matrix->ry,
                                 matrix->sy, matrix->tx, matrix->ty};
    return l2_handle_DistortImage(image, AffineProjectionDistortion, 6, projection, MagickTrue,
                                  exception);
}

static Image *orient(const Image *image, OrientationType orientation, ExceptionInfo *exception)
{
    switch (orientation) {
    case TopRightOrientation:
        return l2_handle_FlopImage(image, exception);
    case BottomLeftOrientation:
        return l2_handle_FlipImage(image, exception);
    case LeftTopOrientation:
        return l2_handle_TransposeImage(image, exception);
    case RightBottomOrientation:
        return l2_handle_TransverseImage(image, exception);
    case RightTopOrientation:
        return l2_handle_IntegralRotateImage(image, 1, exception);
    case BottomRightOrientation:
        return l2_handle_IntegralRotateImage(image, 2, exception);
    case LeftBottomOrientation:
        return l2_handle_IntegralRotateImage(image, 3, exception);
    default:
        return l2_magickcore.AutoOrientImage(image, orientation, exception);
    }
}

Image *l2_handle_AutoOrientImage(const Image *image, OrientationType orientation,
                                 ExceptionInfo *exception)
{
    if (!l2_serves_plain_operators(image))
        return l2_magickcore.AutoOrientImage(image, orientation, exception);
    Image *result = orient(image, orientation, exception);
    if (result)
        result->orientation = TopLeftOrientation;
    return result;
}

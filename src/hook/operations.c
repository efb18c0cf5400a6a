/* Decides, for each resize and distortion, whether it is ours or stock's.
 *
 * ResizeImage and DistortImage alone would do where MagickCore's calls to itself can be met too. A
 * library linked with -Bsymbolic-functions binds them for good, so their callers are met as well.
 */
#include "hook/adapter.h"
#include "hook/naming.h"
#include "hook/switches.h"

#define DEFAULT_RESOLUTION 72.0

Image *l2_hook_ResizeImage(const Image *image, size_t columns, size_t rows, FilterType filter,
                           ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_for(image, filter);
    if (kernel) {
        const l2_adapter *adapter = l2_load_adapter(kernel, ModuleError, exception);
        return adapter ? adapter->resize(image, columns, rows, kernel, exception) : NULL;
    }
    const l2_switch accelerate = l2_read_switch(NULL, image, "l2opt:accelerate", exception);
    if (accelerate == L2_MALFORMED || l2_misplaces_kernel(image, exception))
        return NULL;
    /* Without the adapter, stock still gives what was asked for. */
    const l2_adapter *adapter =
        accelerate == L2_ON ? l2_load_adapter("acceleration", ModuleWarning, exception) : NULL;
    Image *result;
    if (adapter && adapter->accelerate(image, columns, rows, filter, &result, exception))
        return result;
    return l2_stock.ResizeImage(image, columns, rows, filter, exception);
}

/* 0, which is refused, for what is no size at all. */
static size_t resampled(size_t pixels, double resolution, double wanted)
{
    const double size =
        wanted * (double)pixels / (resolution == 0 ? DEFAULT_RESOLUTION : resolution) + 0.5;
    return size >= (double)PTRDIFF_MAX ? PTRDIFF_MAX : size >= 1 ? (size_t)size : 0;
}

Image *l2_hook_ResampleImage(const Image *image, double x_resolution, double y_resolution,
                             FilterType filter, ExceptionInfo *exception)
{
    const l2_switch accelerate = l2_read_switch(NULL, image, "l2opt:accelerate", exception);
    if (accelerate <= L2_OFF && !l2_kernel_for(image, filter))
        return l2_stock.ResampleImage(image, x_resolution, y_resolution, filter, exception);
    Image *result = l2_hook_ResizeImage(
        image, resampled(image->columns, image->resolution.x, x_resolution),
        resampled(image->rows, image->resolution.y, y_resolution), filter, exception);
    if (result)
        result->resolution = (PointInfo){x_resolution, y_resolution};
    return result;
}

Image *l2_hook_ThumbnailImage(const Image *image, size_t columns, size_t rows,
                              ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_for(image, image->filter);
    if (!kernel || (columns == image->columns && rows == image->rows))
        return l2_stock.ThumbnailImage(image, columns, rows, exception);
    const l2_adapter *adapter = l2_load_adapter(kernel, ModuleError, exception);
    return adapter ? adapter->thumbnail(image, columns, rows, kernel, l2_stock.ThumbnailImage,
                                        exception)
                   : NULL;
}

Image *l2_hook_RotateImage(const Image *image, double degrees, ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_for(image, image->filter);
    if (!kernel || l2_is_quarter_turn(degrees))
        return l2_stock.RotateImage(image, degrees, exception);
    const l2_adapter *adapter = l2_load_adapter(kernel, ModuleError, exception);
    return adapter ? adapter->rotate(image, degrees, kernel, exception) : NULL;
}

Image *l2_hook_DistortImage(const Image *image, DistortMethod method, size_t count,
                            const double *arguments, MagickBooleanType bestfit,
                            ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_for(image, image->filter);
    if (!kernel && l2_misplaces_kernel(image, exception))
        return NULL;
    if (!kernel)
        return l2_stock.DistortImage(image, method, count, arguments, bestfit, exception);
    const l2_adapter *adapter = l2_load_adapter(kernel, ModuleError, exception);
    return adapter ? adapter->distort(image, method, count, arguments, bestfit, kernel, exception)
                   : NULL;
}

Image *l2_hook_DistortResizeImage(const Image *image, size_t columns, size_t rows,
                                  ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter))
        return l2_stock.DistortResizeImage(image, columns, rows, exception);
    const double size[] = {(double)columns, (double)rows};
    return l2_hook_DistortImage(image, ResizeDistortion, 2, size, MagickTrue, exception);
}

Image *l2_hook_AffineTransformImage(const Image *image, const AffineMatrix *matrix,
                                    ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter))
        return l2_stock.AffineTransformImage(image, matrix, exception);
    const double projection[] = {matrix->sx, matrix->rx, matrix->ry,
                                 matrix->sy, matrix->tx, matrix->ty};
    return l2_hook_DistortImage(image, AffineProjectionDistortion, 6, projection, MagickTrue,
                                exception);
}

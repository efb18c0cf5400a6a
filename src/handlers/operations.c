/* Decides, for each resize and distortion, whether it is ours or stock's.
 *
 * ResizeImage and DistortImage alone would do where MagickCore's calls to itself can be met too. A
 * library linked with -Bsymbolic-functions binds them for good, so their callers are met as well.
 */
#include "handlers/attempt.h"
#include "handlers/naming.h"
#include "handlers/options.h"
#include "handlers/refusal.h"

#define DEFAULT_RESOLUTION 72.0
#define NO_KERNEL "no kernel applies"
#define NOT_ACCELERATED NO_KERNEL ", and acceleration is off"

/* Without the adapter, stock still gives what was asked for. */
static const l2_adapter *load_for_acceleration(ExceptionInfo *exception)
{
    return l2_load_adapter("acceleration, anti-ringing or linear light", ModuleWarning, exception);
}

static Image *resize(const l2_operation *o, const l2_adapter *adapter, const char *kernel,
                     ExceptionInfo *exception)
{
    return adapter ? adapter->resize(o->image, o->columns, o->rows, kernel, exception)
                   : l2_stock.ResizeImage(o->image, o->columns, o->rows, o->filter, exception);
}

Image *l2_handle_ResizeImage(const Image *image, size_t columns, size_t rows, FilterType filter,
                             ExceptionInfo *exception)
{
    const l2_operation operation = {"resize", image, resize,
                                    columns,  rows,  .filter = l2_stock_filter_for(filter)};
    const char *kernel = l2_kernel_for(image, filter);
    if (kernel)
        return l2_run_with_kernel(&operation, kernel, exception);
    const l2_setting_value accelerate = l2_read_engine_use(image, exception);
    if (!accelerate.is_valid || !l2_check_stock_settings(image, exception))
        return NULL;
    if (!accelerate.number)
        return l2_run_with_stock(&operation, NOT_ACCELERATED, exception);
    const l2_adapter *adapter = load_for_acceleration(exception);
    Image *result;
    if (adapter && adapter->accelerate(image, columns, rows, filter, &result, exception))
        return result;
    return l2_stock.ResizeImage(image, columns, rows, filter, exception);
}

Image *l2_handle_SampleImage(const Image *image, size_t columns, size_t rows,
                             ExceptionInfo *exception)
{
    const l2_setting_value accelerate = l2_read_engine_use(image, exception);
    if (!accelerate.is_valid)
        return NULL;
    l2_check_artifact_names(image, exception);
    const l2_adapter *adapter = accelerate.number ? load_for_acceleration(exception) : NULL;
    Image *result;
    if (adapter && adapter->accelerate_sample(image, columns, rows, &result, exception))
        return result;
    if (!accelerate.number)
        l2_log_stock("sample", image, "acceleration is off");
    return l2_stock.SampleImage(image, columns, rows, exception);
}

/* 0, which is refused, for what is no size at all. */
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
    if (accelerate.is_valid && !accelerate.number && !l2_kernel_for(image, filter))
        return l2_stock.ResampleImage(image, x_resolution, y_resolution, filter, exception);
    Image *result = l2_handle_ResizeImage(
        image, resampled(image->columns, image->resolution.x, x_resolution),
        resampled(image->rows, image->resolution.y, y_resolution), filter, exception);
    if (result)
        result->resolution = (PointInfo){x_resolution, y_resolution};
    return result;
}

static Image *thumbnail(const l2_operation *o, const l2_adapter *adapter, const char *kernel,
                        ExceptionInfo *exception)
{
    return adapter ? adapter->thumbnail(o->image, o->columns, o->rows, kernel,
                                        l2_stock.ThumbnailImage, exception)
                   : l2_stock.ThumbnailImage(o->image, o->columns, o->rows, exception);
}

Image *l2_handle_ThumbnailImage(const Image *image, size_t columns, size_t rows,
                                ExceptionInfo *exception)
{
    if (columns == image->columns && rows == image->rows)
        return l2_stock.ThumbnailImage(image, columns, rows, exception);
    const l2_operation operation = {"thumbnail", image, thumbnail, columns, .rows = rows};
    const char *kernel = l2_kernel_for(image, image->filter);
    if (kernel)
        return l2_run_with_kernel(&operation, kernel, exception);
    const l2_setting_value accelerate = l2_read_engine_use(image, exception);
    if (!accelerate.is_valid)
        return NULL;
    if (!accelerate.number)
        return l2_run_with_stock(&operation, NOT_ACCELERATED, exception);
    /* Where it can, stock takes its own steps, and each comes back to the hook. Linear light
     * takes other steps. */
    const bool is_linear = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).number != 0;
    const bool takes_steps = columns && rows && (is_linear || l2_binds_own_calls());
    return thumbnail(&operation, takes_steps ? load_for_acceleration(exception) : NULL, NULL,
                     exception);
}

static Image *distort_with_stock(const l2_operation *operation, ExceptionInfo *exception)
{
    const bool can_go_on =
        l2_is_step() ||
        l2_go_without_options(operation->image, "a rotation or distortion",
                              "that needs a kernel, such as -filter L2Photo3", exception);
    return can_go_on ? l2_run_with_stock(operation, NO_KERNEL, exception) : NULL;
}

static Image *rotate(const l2_operation *o, const l2_adapter *adapter, const char *kernel,
                     ExceptionInfo *exception)
{
    return adapter ? adapter->rotate(o->image, *o->numbers, kernel, exception)
                   : l2_stock.RotateImage(o->image, *o->numbers, exception);
}

Image *l2_handle_RotateImage(const Image *image, double degrees, ExceptionInfo *exception)
{
    const l2_operation operation = {"rotate", image, rotate, .numbers = &degrees};
    if (l2_is_quarter_turn(degrees))
        return l2_run_with_stock(&operation, "it only moves pixels", exception);
    const char *kernel = l2_kernel_for(image, image->filter);
    return kernel ? l2_run_with_kernel(&operation, kernel, exception)
                  : distort_with_stock(&operation, exception);
}

static Image *distort(const l2_operation *o, const l2_adapter *adapter, const char *kernel,
                      ExceptionInfo *exception)
{
    return adapter ? adapter->distort(o->image, o->method, o->count, o->numbers, o->bestfit, kernel,
                                      exception)
                   : l2_stock.DistortImage(o->image, o->method, o->count, o->numbers, o->bestfit,
                                           exception);
}

Image *l2_handle_DistortImage(const Image *image, DistortMethod method, size_t count,
                              const double *arguments, MagickBooleanType bestfit,
                              ExceptionInfo *exception)
{
    const l2_operation operation = {
        "distort",         image, distort, .method = method, .numbers = arguments, .count = count,
        .bestfit = bestfit};
    const char *kernel = l2_kernel_for(image, image->filter);
    if (kernel)
        return l2_run_with_kernel(&operation, kernel, exception);
    return l2_check_stock_settings(image, exception) ? distort_with_stock(&operation, exception)
                                                     : NULL;
}

Image *l2_handle_DistortResizeImage(const Image *image, size_t columns, size_t rows,
                                    ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter))
        return l2_refused(l2_missed_for(image), "-distort Resize", L2_PLAIN_FILTER, exception)
                   ? NULL
                   : l2_stock.DistortResizeImage(image, columns, rows, exception);
    const double size[] = {(double)columns, (double)rows};
    return l2_handle_DistortImage(image, ResizeDistortion, 2, size, MagickTrue, exception);
}

Image *l2_handle_AffineTransformImage(const Image *image, const AffineMatrix *matrix,
                                      ExceptionInfo *exception)
{
    if (!l2_kernel_for(image, image->filter))
        return l2_refused(l2_missed_for(image), "-transform", L2_PLAIN_FILTER, exception)
                   ? NULL
                   : l2_stock.AffineTransformImage(image, matrix, exception);
    const double projection[] = {matrix->sx, matrix->rx, matrix->ry,
                                 matrix->sy, matrix->tx, matrix->ty};
    return l2_handle_DistortImage(image, AffineProjectionDistortion, 6, projection, MagickTrue,
                                  exception);
}

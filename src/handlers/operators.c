/* The operators of magick/operators.h that resize or distort: for each, its record and the handler
 * that makes a call of it.
 */
#include "handlers/dispatch.h"
#include "handlers/engine_settings.h"
#include "handlers/streamed.h"

static Image *stock_resize(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_size_arguments *a = arguments;
    return l2_magickcore.ResizeImage(image, a->columns, a->rows, a->filter, exception);
}

static const l2_operator resize = {"ResizeImage", "resize", stock_resize, L2_WHEN_ACCELERATED,
                                   .takes_filter = true};

Image *l2_handle_ResizeImage(const Image *image, size_t columns, size_t rows, FilterType filter,
                             ExceptionInfo *exception)
{
    if (l2_take_streamed(image, &columns, &rows))
        return l2_clone_streamed(image, exception);
    const l2_size_arguments size = {columns, rows, l2_stock_filter_for(filter)};
    return l2_dispatch(&(l2_call){&resize, image, &size, l2_kernel_for(image, filter)}, exception);
}

static Image *stock_sample(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_size_arguments *a = arguments;
    return l2_magickcore.SampleImage(image, a->columns, a->rows, exception);
}

static const l2_operator sample = {"SampleImage", "sample", stock_sample, L2_WHEN_ACCELERATED,
                                   .takes_filter = false};

Image *l2_handle_SampleImage(const Image *image, size_t columns, size_t rows,
                             ExceptionInfo *exception)
{
    const l2_size_arguments size = {columns, rows, UndefinedFilter};
    return l2_dispatch(&(l2_call){&sample, image, .arguments = &size}, exception);
}

static Image *stock_thumbnail(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_size_arguments *a = arguments;
    return l2_magickcore.ThumbnailImage(image, a->columns, a->rows, exception);
}

static const l2_operator thumbnail = {"ThumbnailImage", "thumbnail", stock_thumbnail,
                                      L2_WHEN_ACCELERATED, .takes_filter = true};

/* Whether stock can take its own steps, each of which comes back to be accelerated. Linear light
 * takes other steps. */
static bool has_accelerated_steps(const Image *image, const l2_size_arguments *size)
{
    const l2_setting_value accelerate = l2_read_engine_use(image, NULL);
    return accelerate.is_valid && accelerate.is_on &&
           (!size->columns || !size->rows ||
            !(l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on || l2_binds_own_calls()));
}

Image *l2_handle_ThumbnailImage(const Image *image, size_t columns, size_t rows,
                                ExceptionInfo *exception)
{
    (void)l2_take_streamed(image, &columns, &rows);
    const l2_size_arguments size = {columns, rows, UndefinedFilter};
    const l2_call call = {&thumbnail, image, &size, l2_kernel_for(image, image->filter)};
    if ((columns == image->columns && rows == image->rows) ||
        (!call.kernel.name && has_accelerated_steps(image, &size)))
        return stock_thumbnail(image, &size, exception);
    return l2_dispatch(&call, exception);
}

static Image *stock_rotate(const Image *image, const void *degrees, ExceptionInfo *exception)
{
    return l2_magickcore.RotateImage(image, *(const double *)degrees, exception);
}

static const l2_operator rotate = {"RotateImage", "rotate", stock_rotate, L2_NEVER,
                                   .takes_filter = true};

Image *l2_handle_RotateImage(const Image *image, double degrees, ExceptionInfo *exception)
{
    if (l2_is_quarter_turn(degrees) && l2_takes_plain_operators(image))
        return l2_handle_IntegralRotateImage(
            image, (size_t)(lround(fmod(degrees, 360) / 90) + 4) % 4, exception);
    const l2_call call = {&rotate, image, &degrees, l2_kernel_for(image, image->filter)};
    return l2_is_quarter_turn(degrees) ? l2_run_stock(&call, "it only moves pixels", exception)
                                       : l2_dispatch(&call, exception);
}

static Image *stock_distort(const Image *image, const void *arguments, ExceptionInfo *exception)
{
    const l2_distort_arguments *a = arguments;
    return l2_magickcore.DistortImage(image, a->method, a->count, a->numbers, a->bestfit,
                                      exception);
}

static const l2_operator distort = {"DistortImage", "distort", stock_distort, L2_NEVER,
                                    .takes_filter = true};

Image *l2_handle_DistortImage(const Image *image, DistortMethod method, size_t count,
                              const double *arguments, MagickBooleanType bestfit,
                              ExceptionInfo *exception)
{
    const l2_distort_arguments a = {method, count, arguments, bestfit};
    return l2_dispatch(&(l2_call){&distort, image, &a, l2_kernel_for(image, image->filter)},
                       exception);
}

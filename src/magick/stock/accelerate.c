/* Resizes with ImageMagick's own filters on the core. Whatever might not come out as stock's is
 * left to stock.
 *
 * The weights come from the formula and not from a table: the filter: settings can put a step
 * anywhere in a filter, and a table would smooth it. */
#include "exports.h"

#include "pixels.h"
#include "resize.h"
#include "stock/filters.h"
#include "stock/sample.h"

#define GREATEST_RADIUS 1e6

static double factor_of(size_t in, size_t out)
{
    return (double)out * (1 / (double)in);
}

static double stretch_of(const l2_axis_request *axis)
{
    return fmax(1 / factor_of(axis->in, axis->out) + MagickEpsilon, 1);
}

static double radius_of(const l2_axis_request *axis, double support)
{
    const l2_stock_filter *filter = axis->filter->context;
    return stretch_of(axis) * (support * filter->blur);
}

static double full_radius(const l2_axis_request *axis)
{
    const l2_stock_filter *filter = axis->filter->context;
    return radius_of(axis, filter->parameters.support);
}

/* Stock then takes the nearest sample. */
static bool is_point(const l2_axis_request *axis)
{
    return full_radius(axis) < 0.5;
}

/* A box gives full weight to a sample on its very edge, so ties must fall as they do in stock. */
static l2_span footprint(const l2_axis_request *axis, size_t output)
{
    const l2_stock_filter *filter = axis->filter->context;
    const double useful = fmax(radius_of(axis, filter->extent), 1);
    const double radius = is_point(axis) ? 0.5 : fmin(full_radius(axis), useful);
    const double centre = l2_stock_centre(axis, output);
    const size_t first = l2_min((size_t)fmax(centre - radius + 0.5, 0), axis->in - 1);
    const size_t end = (size_t)fmin(centre + radius + 0.5, (double)axis->in);
    return (l2_span){first, l2_max(end, first + 1)};
}

static double weight(const l2_axis_request *axis, size_t output, size_t sample)
{
    const double distance = (double)sample - l2_stock_centre(axis, output) + 0.5;
    return l2_stock_filter_value(axis->filter->context,
                                 is_point(axis) ? distance : 1 / stretch_of(axis) * distance);
}

static size_t nearest(const void *axis, size_t output)
{
    return footprint(axis, output).first;
}

static FilterType stock_choice(const Image *image, size_t columns, size_t rows)
{
    const bool enlarges = factor_of(image->columns, columns) * factor_of(image->rows, rows) > 1;
    const bool plain =
        image->storage_class != PseudoClass && image->alpha_trait == UndefinedPixelTrait;
    return plain && !enlarges ? LanczosFilter : MitchellFilter;
}

/* Stock prints its filter whenever it resizes, so it gets one pixel to resize. */
static void print_filter(const Image *image, FilterType type)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    Image *pixel = CloneImage(image, 1, 1, MagickTrue, ignored);
    if (pixel) {
        pixel->progress_monitor = NULL;
        SetImageBackgroundColor(pixel, ignored);
        DestroyImageList(ResizeImage(pixel, 1, 1, type, ignored));
        DestroyImage(pixel);
    }
    DestroyExceptionInfo(ignored);
}

/* Returns NULL, or why it is left to stock. */
static const char *resize(l2_job *job, size_t columns, size_t rows, const l2_stock_filter *filter,
                          Image **result)
{
    const Image *image = job->image;
    const l2_axis_filter callbacks = {footprint, weight, filter};
    const l2_axis_request across = {image->columns, columns, .filter = &callbacks};
    const l2_axis_request down = {image->rows, rows, .filter = &callbacks};
    const double widest = fmax(full_radius(&across), full_radius(&down));
    if (widest > GREATEST_RADIUS)
        return "the filter is too wide";
    job->filter_name = filter->name;
    if (is_point(&across) && is_point(&down) && filter->shape == l2_box && l2_can_sample(image)) {
        const l2_sampling sampling = {
            "resize", "Resize/Image", columns, rows,
            nearest,  &across,        &down,   .clears_hidden_colour = true};
        *result = l2_sample_image(job, &sampling);
        if (*result)
            l2_note_for_gain_map(job, *result);
        return NULL;
    }
    if (widest <= 0.5 && image->storage_class == PseudoClass)
        return "stock keeps the palette under so narrow a filter";
    const char *reason = NULL;
    *result = l2_resize_with_filter(job, columns, rows, &callbacks, &reason);
    return reason;
}

bool l2_accelerate_resize(const Image *image, size_t columns, size_t rows, FilterType type,
                          Image **result, ExceptionInfo *exception)
{
    l2_job job;
    *result = NULL;
    if (!l2_job_begin(&job, image, exception))
        return true;
    const bool is_verbose = IsStringTrue(GetImageArtifact(image, "filter:verbose")) != MagickFalse;
    const bool keeps_size = columns == image->columns && rows == image->rows;
    if (!l2_has_pixels(image) || !columns || !rows ||
        (keeps_size && (type == UndefinedFilter || columns * rows == 1)))
        return l2_leave_to_stock(&job, "resize", "there is nothing to resample");
    if (type == UndefinedFilter)
        type = stock_choice(image, columns, rows);
    job.stock_filter = type;
    l2_stock_filter filter;
    const char *reason = l2_stock_filter_of(image, type, &filter);
    if (!reason)
        reason = resize(&job, columns, rows, &filter, result);
    if (reason)
        return l2_leave_to_stock(&job, "resize", reason);
    if (*result && is_verbose)
        print_filter(image, type);
    *result = l2_job_end(&job, *result);
    return true;
}

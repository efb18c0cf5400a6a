/* Resizes with ImageMagick's own filters on the core. Whatever might not come out as stock's is
 * left to stock. */
#include "exports.h"

#include "base/options.h"
#include "kernel/kernel.h"
#include "kernel/table.h"
#include "resize.h"
#include "settings.h"
#include "stock_filters.h"

/* Below this stretch the weights of an output can cancel, and stock's result is rounding noise. */
#define LEAST_STRETCH 0.7
#define GREATEST_B_OR_C 2.0

static double factor_of(size_t in, size_t out)
{
    return (double)out * (1 / (double)in);
}

static double stock_stretch(size_t in, size_t out)
{
    return fmax(1 / factor_of(in, out) + MagickEpsilon, 1);
}

/* A box gives full weight to a sample on its very edge, so ties must fall as they do in stock. */
static l2_span stock_window(const l2_axis_request *axis, size_t output)
{
    const double radius = stock_stretch(axis->in, axis->out) * (axis->table->support * axis->blur);
    const double centre = l2_stock_centre(axis, output);
    const size_t first = l2_min((size_t)fmax(centre - radius + 0.5, 0), axis->in - 1);
    const size_t end = (size_t)fmin(centre + radius + 0.5, (double)axis->in);
    return (l2_span){first, l2_max(end, first + 1)};
}

static FilterType stock_choice(const Image *image, size_t columns, size_t rows)
{
    const bool enlarges = factor_of(image->columns, columns) * factor_of(image->rows, rows) > 1;
    const bool plain =
        image->storage_class != PseudoClass && image->alpha_trait == UndefinedPixelTrait;
    return plain && !enlarges ? LanczosFilter : MitchellFilter;
}

/* True, with *value NaN, if the setting is absent. */
static bool read_number(const Image *image, const char *setting, double least, double greatest,
                        double *value)
{
    const char *text = GetImageArtifact(image, setting);
    *value = NAN;
    return !text || (l2_parse_number(text, value) && *value >= least && *value <= greatest);
}

static bool apply_settings(const Image *image, l2_stock_filter *filter)
{
    double lobes, blur, b, c;
    if (l2_expert_setting(image) || GetImageArtifact(image, "filter:verbose") ||
        !read_number(image, "filter:lobes", 1, L2_MAX_SUPPORT, &lobes) || lobes > floor(lobes) ||
        !read_number(image, "filter:blur", L2_LEAST_BLUR, L2_GREATEST_BLUR, &blur) ||
        !read_number(image, "filter:b", -GREATEST_B_OR_C, GREATEST_B_OR_C, &b) ||
        !read_number(image, "filter:c", -GREATEST_B_OR_C, GREATEST_B_OR_C, &c))
        return false;
    if (!isnan(lobes))
        filter->support = lobes;
    if (!isnan(blur))
        filter->blur *= blur;
    /* Given only one of B and C, the other follows from Keys' line, B + 2C = 1. */
    if (!isnan(b) || !isnan(c)) {
        filter->b = isnan(b) ? 1 - 2 * c : b;
        filter->c = isnan(c) ? (1 - b) / 2 : c;
    }
    return true;
}

static bool suits_axis(const Image *image, const l2_stock_filter *filter, size_t in, size_t out)
{
    const double stretch = stock_stretch(in, out) * filter->blur,
                 radius = stretch * filter->support;
    /* At half a pixel or less stock samples points, and keeps a palette. */
    return stretch >= LEAST_STRETCH &&
           (image->storage_class == PseudoClass ? radius > 0.5 : radius >= 0.5);
}

bool l2_accelerate_resize(const Image *image, size_t columns, size_t rows, FilterType type,
                          Image **result, ExceptionInfo *exception)
{
    if (!columns || !rows || !image->columns || !image->rows ||
        (columns == image->columns && rows == image->rows))
        return false;
    if (type == UndefinedFilter)
        type = stock_choice(image, columns, rows);
    const l2_stock_filter *known =
        l2_stock_filter_find(CommandOptionToMnemonic(MagickFilterOptions, type));
    if (!known)
        return false;
    l2_stock_filter filter = *known;
    if (!apply_settings(image, &filter) || !suits_axis(image, &filter, image->columns, columns) ||
        !suits_axis(image, &filter, image->rows, rows))
        return false;

    l2_job job;
    *result = NULL;
    if (!l2_job_begin(&job, image, exception))
        return true;
    job.blur = filter.blur;
    const l2opt_status status =
        l2_table_of_function(&job.budget.allocator, filter.function, &filter, filter.support, 0,
                             L2OPT_LOOKUP_LINEAR, &job.table);
    *result = l2_job_end(&job, l2_job_check(&job, status)
                                   ? l2_resize_image(&job, columns, rows, stock_window)
                                   : NULL);
    return true;
}

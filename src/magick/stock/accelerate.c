/* Resizes with ImageMagick's own filters on the core. Whatever might not come out as stock's is
 * left to stock. */
#include "exports.h"

#include "pixels.h"
#include "resize.h"
#include "settings/table.h"
#include "stock/axis.h"
#include "stock/sample.h"

static size_t nearest(const void *context, size_t output)
{
    const l2_axis_request *axis = context;
    return axis->filter->footprint(axis, output).first;
}

static FilterType stock_choice(const Image *image, size_t columns, size_t rows)
{
    const bool enlarges =
        l2_stock_factor(image->columns, columns) * l2_stock_factor(image->rows, rows) > 1;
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

/* Stock then weighs its second pass by the alpha that its first has copied, and not filtered. */
static bool blends_by_copied_alpha(const Image *image)
{
    bool blends = false;
    for (ssize_t i = 0; i < (ssize_t)GetPixelChannels(image); i++) {
        const PixelTrait traits = GetPixelChannelTraits(image, GetPixelChannelChannel(image, i));
        blends |= (traits & BlendPixelTrait) && !(traits & CopyPixelTrait);
    }
    return blends && (GetPixelAlphaTraits(image) & CopyPixelTrait);
}

/* Returns NULL, or why it is left to stock. */
static const char *resize(l2_job *job, size_t columns, size_t rows, const l2_stock_filter *filter,
                          Image **result)
{
    const Image *image = job->image;
    const l2_axis_filter callbacks = l2_stock_axis_filter(filter);
    const l2_axis_request across = {image->columns, columns, .filter = &callbacks};
    const l2_axis_request down = {image->rows, rows, .filter = &callbacks};
    const double widest = fmax(l2_stock_radius(&across), l2_stock_radius(&down));
    if (widest > L2_GREATEST_STOCK_RADIUS)
        return "the filter is too wide";
    job->filter_name = filter->name;
    job->blur = filter->blur;
    if (l2_stock_takes_nearest(&across) && l2_stock_takes_nearest(&down) && l2_can_sample(image)) {
        const l2_sampling sampling = {
            "resize", "Resize/Image", columns, rows,
            nearest,  &across,        &down,   .clears_hidden_colour = true};
        *result = l2_sample_image(job, &sampling);
        if (*result)
            l2_note_for_gain_map(job, *result);
        return NULL;
    }
    if (widest <= 0.5 && image->storage_class == PseudoClass) {
        /* It then copies the nearest pixel, which neither option would change. */
        job->antiring = 0;
        job->linear_light = false;
        return "the filter is so narrow that ImageMagick keeps the palette";
    }
    /* With anti-ringing or linear light, the result is not meant to be stock's. */
    if (blends_by_copied_alpha(image) && !(job->antiring > 0 || job->linear_light))
        return "alpha is left out by -channel or -alpha deactivate";
    const char *reason = NULL;
    *result = l2_resize_with_filter(job, columns, rows, &callbacks, &reason);
    return reason;
}

bool l2_accelerate_resize(const Image *image, size_t columns, size_t rows, FilterType type,
                          Image **result, ExceptionInfo *exception)
{
    l2_job job;
    *result = NULL;
    if (!l2_job_begin(&job, image, exception) || !l2_job_read_options(&job))
        return true;
    const bool is_verbose = IsStringTrue(GetImageArtifact(image, "filter:verbose")) != MagickFalse;
    const bool keeps_size = columns == image->columns && rows == image->rows;
    if (!l2_has_pixels(image) || !columns || !rows ||
        (keeps_size && (type == UndefinedFilter || columns * rows == 1)))
        return l2_leave_to_stock(&job, "resize", "there is nothing to resample");
    if (type == UndefinedFilter)
        type = stock_choice(image, columns, rows);
    l2_stock_filter filter;
    const char *reason = l2_stock_filter_of(image, type, &filter);
    if (!reason)
        reason = resize(&job, columns, rows, &filter, result);
    if (reason && (job.antiring > 0 || job.linear_light))
        (void)L2_THROW(exception, OptionWarning,
                       L2_NOT_HONOURED(
                           l2_settings_table[job.linear_light ? L2_LINEAR_LIGHT : L2_ANTIRING].name,
                           "this resize", reason));
    if (reason)
        return l2_leave_to_stock(&job, "resize", reason);
    if (*result && is_verbose)
        print_filter(image, type);
    *result = l2_job_end(&job, *result);
    return true;
}

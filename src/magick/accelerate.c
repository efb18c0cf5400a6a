#include "accelerate.h"

#include "filter_settings.h"
#include "gain_map.h"
#include "image/channels.h"
#include "image/view.h"
#include "resample/stock_axis.h"
#include "resampling.h"
#include "sample.h"
#include "settings/table.h"

static size_t nearest(const void *context, size_t output)
{
    const l2_axis_request *axis = context;
    return axis->filter->footprint(axis, output).first;
}

FilterType l2_stock_filter_type(const Image *image, l2_size size, FilterType asked)
{
    if (asked != UndefinedFilter)
        return asked;
    const bool enlarges =
        l2_stock_factor(image->columns, size.width) * l2_stock_factor(image->rows, size.height) > 1;
    const bool plain = image->storage_class != PseudoClass && !l2_has_alpha(image);
    return plain && !enlarges ? LanczosFilter : MitchellFilter;
}

void l2_antiring_in_place_of_mitchell(l2_job *job, l2_size size, FilterType asked)
{
    if (asked == UndefinedFilter && l2_stock_filter_type(job->image, size, asked) == MitchellFilter)
        l2_job_antiring_by_default(job);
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

const char *l2_stock_filter_between(const Image *image, l2_size from, l2_size to, FilterType type,
                                    l2_stock_filter *filter, double *radius)
{
    const char *reason = l2_stock_filter_of(image, type, filter);
    if (reason)
        return reason;
    const l2_axis_filter callbacks = l2_stock_axis_filter(filter);
    *radius =
        fmax(l2_stock_radius(&(l2_axis_request){from.width, to.width, .filter = &callbacks}),
             l2_stock_radius(&(l2_axis_request){from.height, to.height, .filter = &callbacks}));
    return *radius > L2_GREATEST_STOCK_RADIUS ? "the filter is too wide" : NULL;
}

static l2_outcome resize(l2_job *job, size_t columns, size_t rows, FilterType type)
{
    const Image *image = job->image;
    l2_stock_filter filter;
    double widest = 0;
    const char *reason = l2_stock_filter_between(image, (l2_size){image->columns, image->rows},
                                                 (l2_size){columns, rows}, type, &filter, &widest);
    if (reason)
        return l2_declined(reason);
    const l2_axis_filter callbacks = l2_stock_axis_filter(&filter);
    const l2_axis_request across = {image->columns, columns, .filter = &callbacks};
    const l2_axis_request down = {image->rows, rows, .filter = &callbacks};
    job->filter_name = filter.name;
    job->stock_filter = type;
    job->blur = filter.blur;
    if (callbacks.halo_distance == 0)
        job->antiring = 0;
    if (l2_stock_takes_nearest(&across) && l2_stock_takes_nearest(&down) && l2_can_sample(image)) {
        const l2_sampling sampling = {
            "resize", "Resize/Image", columns, rows,
            nearest,  &across,        &down,   .clears_hidden_colour = true};
        Image *result = l2_sample_image(job, &sampling);
        if (result)
            l2_note_for_gain_map(job, result);
        return l2_made(result);
    }
    if (widest <= 0.5 && image->storage_class == PseudoClass) {
        /* It then copies the nearest pixel, which neither setting would change. */
        job->antiring = 0;
        job->linear_light = false;
        return l2_declined("the filter is so narrow that ImageMagick keeps the palette");
    }
    /* Stock then weighs its second pass by the alpha that its first has copied. With anti-ringing
     * or linear light, the result is not meant to be stock's. */
    if (l2_blends_by_copied_alpha(image) && !(job->antiring > 0 || job->linear_light))
        return l2_declined("alpha is left out by -channel or -alpha deactivate");
    return l2_resample(job, (l2_size){columns, rows}, &callbacks);
}

l2_outcome l2_accelerate_resize(const Image *image, const l2_size_arguments *size,
                                ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin(&job, image, exception) || !l2_job_read_options(&job))
        return l2_made(NULL);
    const size_t columns = size->columns, rows = size->rows;
    const bool keeps_size = columns == image->columns && rows == image->rows;
    if (!l2_has_pixels(image) || !columns || !rows ||
        (keeps_size && (size->filter == UndefinedFilter || columns * rows == 1)))
        return l2_declined("there is nothing to resample");
    const FilterType type = l2_stock_filter_type(image, (l2_size){columns, rows}, size->filter);
    const l2_outcome outcome = resize(&job, columns, rows, type);
    if (outcome.reason && ((job.is_antiring_given && job.antiring > 0) || job.linear_light))
        (void)L2_THROW(exception, OptionWarning,
                       L2_NOT_HONOURED(
                           l2_settings_table[job.linear_light ? L2_LINEAR_LIGHT : L2_ANTIRING].name,
                           "this resize", outcome.reason));
    if (outcome.verdict == L2_DECLINED)
        return outcome;
    if (outcome.image && IsStringTrue(GetImageArtifact(image, "filter:verbose")) != MagickFalse)
        print_filter(image, type);
    return l2_made(l2_job_end(&job, outcome.image));
}

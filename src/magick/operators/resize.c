/* -resize, with a kernel or with one of stock's filters. Whatever might not come out as stock's
 * filter does is left to stock. */
#include "image/channels.h"
#include "image/view.h"
#include "l2opt-magick.h"
#include "operators/operators.h"
#include "operators/resampling.h"
#include "resample/stock_axis.h"
#include "settings/table.h"
#include "stock/gain_map.h"

static l2_outcome resize(l2_job *job, const l2_call *call)
{
    const Image *image = job->image;
    l2_weights w;
    const char *reason = l2_choose_weights(job, call, (l2_size){image->columns, image->rows}, &w);
    if (reason)
        return l2_declined(reason);
    if (call->kernel)
        return l2_resample(job, &w);
    if (l2_stock_picks_nearest(&w.across) && l2_stock_picks_nearest(&w.down) &&
        l2_can_sample(image))
        return l2_made(l2_sample_image(job, &w, true));
    if (w.keeps_palette) {
        /* Neither setting would change a copied pixel, so neither needs a warning. */
        job->antiring = 0;
        job->linear_light = false;
        return l2_declined("the filter is so narrow that ImageMagick keeps the palette");
    }
    /* Stock then weighs its second pass by the alpha that its first has copied. With anti-ringing
     * or linear light, the result is not meant to be stock's. */
    if (l2_blends_by_copied_alpha(image) && !(job->antiring > 0 || job->linear_light))
        return l2_declined("alpha is left out by -channel or -alpha deactivate");
    return l2_resample(job, &w);
}

/* Stock prints its filter under filter:verbose whenever it resizes, so it gets one pixel to resize.
 */
static void print_stock_filter(const Image *image, FilterType type)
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

static bool has_nothing_to_resample(const l2_call *call)
{
    const Image *image = call->image;
    const size_t columns = call->size.width, rows = call->size.height;
    const bool keeps_size = columns == image->columns && rows == image->rows;
    return !l2_has_pixels(image) || !columns || !rows ||
           (keeps_size && (call->filter == UndefinedFilter || columns * rows == 1));
}

l2_outcome l2_resize_operator(const l2_call *call, ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin_for(&job, call, exception))
        return l2_made(NULL);
    if (!call->kernel && has_nothing_to_resample(call))
        return l2_declined("there is nothing to resample");
    const l2_outcome outcome = resize(&job, call);
    if (outcome.reason && ((job.is_antiring_given && job.antiring > 0) || job.linear_light))
        (void)L2_THROW(exception, OptionWarning,
                       L2_NOT_HONOURED(
                           l2_settings_table[job.linear_light ? L2_LINEAR_LIGHT : L2_ANTIRING].name,
                           "this resize", outcome.reason));
    if (outcome.verdict == L2_DECLINED)
        return outcome;
    if (outcome.image)
        l2_note_for_gain_map(&job, outcome.image);
    if (outcome.image && !call->kernel &&
        IsStringTrue(GetImageArtifact(call->image, "filter:verbose")) != MagickFalse)
        print_stock_filter(call->image, job.stock_filter);
    return l2_made(l2_job_end(&job, outcome.image));
}

Image *L2OptResizeImage(const Image *image, size_t columns, size_t rows, const char *kernel,
                        ExceptionInfo *exception)
{
    /* Here NULL means the kernel of the image's settings, and not a stock filter. */
    l2_job job;
    if (!l2_job_begin_with(&job, image, kernel, exception))
        return NULL;
    /* Naming Lanczos keeps anti-ringing from being turned on in the place of Mitchell. */
    const l2_call call = {L2_RESIZE, image, job.filter_name, LanczosFilter,
                          .size = {columns, rows}};
    Image *result = resize(&job, &call).image;
    if (result)
        l2_note_for_gain_map(&job, result);
    return l2_job_end(&job, result);
}

#include "volume/resample.h"

#include "image/channels.h"
#include "l2opt-magick.h"
#include "resample/stock_axis.h"
#include "stock/filter.h"
#include "volume/description.h"
#include "volume/fill.h"
#include "volume/images.h"
#include "volume/pages.h"
#include "volume/palette.h"

enum {
    MOST_FRAMES = 65536 /* each costs ImageMagick some 30 KB that no limit counts */
};

/* Refuses at once what the limits would refuse only after much work. */
static bool check_limits(const l2_volume *source, const size_t size[L2_AXES])
{
    const l2_job *job = source->job;
    const size_t frames = l2_product(size[L2_Z], source->count / l2_resampled_extent(source).slice);
    /* A palette's index is not kept. */
    const size_t channels =
        GetPixelChannels(job->image) - (job->image->storage_class == PseudoClass);
    const double bytes = (double)frames * (double)size[L2_X] * (double)size[L2_Y] *
                         (double)(channels * sizeof(Quantum));
    const double room = (double)GetMagickResourceLimit(MemoryResource) +
                        (double)GetMagickResourceLimit(DiskResource);
    if (frames < 1 || frames > MOST_FRAMES)
        return L2_THROW(job->exception, OptionError, "a stack takes from 1 to %d frames, not %zu",
                        MOST_FRAMES, frames);
    if (frames > GetMagickResourceLimit(ListLengthResource) || bytes > room)
        return L2_THROW(job->exception, ResourceLimitError,
                        "a stack of %zu frames of %zux%zu exceeds the limit on list length, or on "
                        "memory and disk",
                        frames, size[L2_X], size[L2_Y]);
    return true;
}

/* Gives the request its three axes. With `filter` NULL they use the job's table. */
static bool request_axes(const l2_volume *source, const size_t size[L2_AXES], bool is_depth_only,
                         const l2_axis_filter *filter, l2_slices_request *request)
{
    const l2_job *job = source->job;
    const size_t lengths[L2_AXES] = {job->image->columns, job->image->rows,
                                     l2_resampled_extent(source).slice};
    l2_axis_request *axes[L2_AXES] = {&request->slice.horizontal, &request->slice.vertical,
                                      &request->depth};
    request->picks_nearest = filter;
    for (size_t i = 0; i < L2_AXES; i++) {
        if (is_depth_only && i != L2_Z) {
            *axes[i] = (l2_axis_request){.in = lengths[i], .out = lengths[i]};
            continue;
        }
        *axes[i] = (l2_axis_request){lengths[i], size[i], job->table, job->blur, filter};
        if (filter && l2_stock_radius(axes[i]) > L2_GREATEST_STOCK_RADIUS)
            return L2_THROW(job->exception, OptionError, "%s is too wide for a stack",
                            job->filter_name);
        request->picks_nearest &= filter && l2_stock_picks_nearest(axes[i]);
    }
    return true;
}

static Image *resample_source(const l2_volume *source, const l2_volume_size *wanted,
                              const l2_axis_filter *filter)
{
    const l2_job *job = source->job;
    l2_filling filling = {
        .operation = wanted->is_depth_only ? "stack" : "volume",
        .progress_tag = wanted->is_depth_only ? "Stack/Image" : "Volume/Image",
        .source = source,
    };
    size_t size[L2_AXES];
    if (!l2_resolve_size(wanted, source, size) || !check_limits(source, size) ||
        !l2_can_describe(source, size) ||
        !request_axes(source, size, wanted->is_depth_only, filter, &filling.request))
        return NULL;
    const bool are_copies = filling.request.picks_nearest;
    const bool keeps_palette = l2_keeps_palette(source, are_copies);
    Image *results = filling.results = l2_new_slices(source, size, keeps_palette);
    if (!results)
        return NULL;
    l2_resize_request *slice = &filling.request.slice;
    slice->layout = l2_job_layout(job, results, l2_layout_of_all(results));
    slice->result_sample = slice->layout.sample;
    slice->antiring = job->antiring;
    slice->alpha_rule = filter ? L2_STOCK_FILTER_ALPHA : L2_KERNEL_ALPHA;
    bool done = l2_fill_volume(&filling);
    if (keeps_palette && !are_copies)
        for (Image *image = results; image && done; image = image->next)
            done = l2_follow_indices(image, job->exception);
    if (!done || !l2_make_pages_alike(results, source->is_described, job->exception))
        return DestroyImageList(results);
    l2_describe_results(source, size, results);
    return results;
}

static Image *resample_list(const l2_job *job, const l2_volume_size *size,
                            const l2_axis_filter *filter)
{
    if (!l2_check_slices(job->image, job->exception))
        return NULL;
    l2_volume source;
    Image *results = l2_read_volume(job, &source) ? resample_source(&source, size, filter) : NULL;
    l2_release((void *)source.images);
    return results;
}

static Image *resample_with_stock_filter(l2_job *job, const l2_volume_size *size, FilterType type)
{
    l2_stock_filter filter;
    const char *reason = l2_stock_filter_of(job->image, type, &filter);
    if (reason) {
        (void)L2_THROW(job->exception, OptionError, "a stack cannot use %s: %s",
                       CommandOptionToMnemonic(MagickFilterOptions, type), reason);
        return NULL;
    }
    job->filter_name = filter.name;
    job->blur = filter.blur;
    const l2_axis_filter callbacks = l2_stock_axis_filter(&filter);
    return resample_list(job, size, &callbacks);
}

Image *l2_resample_volume(const Image *images, const l2_volume_size *size, const char *kernel,
                          ExceptionInfo *exception)
{
    l2_job job;
    const Image *first = GetFirstImageInList(images);
    const FilterType type = l2_stock_filter_named(kernel);
    if (type == UndefinedFilter)
        return l2_job_begin_with(&job, first, kernel, exception)
                   ? l2_job_end(&job, resample_list(&job, size, NULL))
                   : NULL;
    if (!l2_job_begin(&job, first, exception) || !l2_job_read_options(&job))
        return NULL;
    job.region = l2_enter_serial_region();
    return l2_job_end(&job, resample_with_stock_filter(&job, size, type));
}

Image *L2OptResampleStack(const Image *images, size_t frames, const char *kernel,
                          ExceptionInfo *exception)
{
    const l2_volume_size size = {L2_IN_SAMPLES, .amounts[L2_Z] = (double)frames,
                                 .is_depth_only = true};
    return l2_resample_volume(images, &size, kernel, exception);
}

Image *L2OptResampleVolume(const Image *images, const char *size, const char *kernel,
                           ExceptionInfo *exception)
{
    l2_volume_size parsed;
    if (size && l2_parse_volume_size(size, &parsed))
        return l2_resample_volume(images, &parsed, kernel, exception);
    if (exception)
        (void)L2_THROW(exception, OptionError, L2_QUOTED " %s", size ? size : "", L2_NOT_A_SIZE);
    return NULL;
}

/* Resamples across the images of a list. Row y of every image, one under the other, is an image of
 * its own, and resizing that vertically gives row y of every result. */
#include "bands.h"
#include "filter_settings.h"
#include "image/channels.h"
#include "image/result.h"
#include "l2opt-magick.h"
#include "resample/resize.h"
#include "resample/stock_axis.h"
#include "stack/description.h"

enum {
    MOST_FRAMES = 65536, /* each costs ImageMagick some 30 KB that no limit counts */
    BAND_ROWS = 16,
    PIECE_BYTES = 512 << 10 /* of both stacks of rows together */
};

typedef struct frame {
    Image *image;
    l2_view view;
    l2_channel_map map; /* to the result's channels */
} frame;

typedef struct stacking {
    const l2_job *job;
    frame *sources, *results;
    size_t source_count, result_count;
    l2_axis_request across_frames;
    l2_resize plan; /* for a piece of a row */
    size_t piece_bytes;
} stacking;

static bool resample_piece(const stacking *s, size_t x, size_t y, size_t width, char *scratch)
{
    const l2_rows from = {scratch + s->plan.scratch_bytes, (ptrdiff_t)s->piece_bytes, 0};
    const l2_rows to = {l2_row(&from, s->source_count), from.stride, 0};
    const size_t bytes = width * l2_pixel_bytes(&s->plan.layout);
    for (size_t z = 0; z < s->source_count; z++) {
        const frame *f = &s->sources[z];
        const Quantum *pixels = l2_read_pixels(&f->view, x, y, width);
        if (!pixels)
            return false;
        if (f->map.identical)
            memcpy(l2_row(&from, z), pixels, bytes);
        else
            l2_rearrange(&f->map, pixels, (void *)l2_row(&from, z), width);
    }
    /* Copying keeps labels exact, whatever their alpha and the job's options. */
    const l2_axis_request *axis = &s->across_frames;
    const bool copies = axis->filter && l2_stock_takes_nearest(axis);
    if (!copies)
        l2_resize_run(&s->plan, &from, &to, (l2_span){0, s->result_count}, scratch);
    for (size_t z = 0; z < s->result_count; z++) {
        const l2_view *view = &s->results[z].view;
        Quantum *pixels = l2_begin_pixels(view, x, y, width);
        if (!pixels)
            return false;
        memcpy(pixels,
               copies ? l2_row(&from, axis->filter->footprint(axis, z).first) : l2_row(&to, z),
               bytes);
        if (!l2_store(view))
            return false;
    }
    return true;
}

static bool resample_band(const void *context, l2_span band, void *scratch)
{
    const stacking *s = context;
    const size_t columns = s->job->image->columns, width = s->plan.horizontal.in;
    /* The last piece overlaps the one before, so that one plan serves all. */
    for (size_t y = band.first; y < band.end; y++)
        for (size_t x = 0; x < columns; x += width)
            if (!resample_piece(s, l2_min(x, columns - width), y, width, scratch))
                return false;
    return true;
}

/* Reading raw grey, stock calls only the first frame Gray, and gives the others three channels. */
static bool is_unlabelled_grey(const Image *image, const Image *first, ExceptionInfo *exception)
{
    return first->colorspace == GRAYColorspace && image->colorspace == sRGBColorspace &&
           IdentifyImageGray(image, exception) != UndefinedType;
}

static bool same_channels(const Image *a, const Image *b, ExceptionInfo *exception)
{
    return (a->colorspace == b->colorspace || is_unlabelled_grey(a, b, exception)) &&
           l2_have_same_channels(a, b);
}

static bool check_frames(const Image *first, ExceptionInfo *exception)
{
    size_t index = 1;
    for (const Image *f = GetNextImageInList(first); f; f = GetNextImageInList(f), index++) {
        if (f->columns != first->columns || f->rows != first->rows)
            return L2_THROW(exception, ImageError,
                            "a stack needs frames of one size, but frame %zu `%s' is %zux%zu and "
                            "frame 0 is %zux%zu",
                            index, f->filename, f->columns, f->rows, first->columns, first->rows);
        if (!same_channels(f, first, exception))
            return L2_THROW(
                exception, ImageError,
                "a stack needs frames with the same colorspace and channels, but frame %zu `%s' "
                "differs from frame 0; -type or -colorspace and -alpha make them alike",
                index, f->filename);
    }
    return true;
}

/* Each result takes its properties from the source that is nearest to it, but for its depth: a
 * blank slice is often stored with 1 bit, and what is mixed from it needs more. */
static bool make_results(stacking *s)
{
    size_t depth = 0;
    for (size_t z = 0; z < s->source_count; z++)
        depth = l2_max(depth, s->sources[z].image->depth);
    for (size_t z = 0; z < s->result_count; z++) {
        const Image *nearest =
            s->sources[(2 * z + 1) * s->source_count / (2 * s->result_count)].image;
        Image *image = s->results[z].image =
            l2_new_result_in(s->sources->image->colorspace, nearest,
                             (l2_size){nearest->columns, nearest->rows}, s->job->exception);
        if (!image)
            return false;
        if (GetPixelChannels(image) != GetPixelChannels(s->results->image))
            return L2_THROW(s->job->exception, ImageError,
                            "the channels of `%s' differ from those of the stack's first frame",
                            nearest->filename);
        image->scene = s->sources->image->scene + z;
        image->type = UndefinedType;
        image->depth = depth;
        s->results[z].view = l2_view_result(image, s->job->exception);
    }
    return true;
}

static bool fill_results(stacking *s)
{
    const Image *first = s->job->image, *model = s->results->image;
    for (size_t z = 0; z < s->source_count; z++) {
        s->sources[z].view = l2_view_source(s->sources[z].image, s->job->exception);
        s->sources[z].map = l2_map_channels(s->sources[z].image, model);
    }
    const l2_layout layout = l2_job_layout(s->job, model, l2_layout_of_all(model));
    const size_t frames = s->source_count + s->result_count;
    const size_t widest =
        l2_max(PIECE_BYTES / (frames * l2_pixel_bytes(&layout)), 4 * (size_t)L2_MAX_LANES);
    const size_t pieces = (first->columns - 1) / widest + 1,
                 width = (first->columns - 1) / pieces + 1;
    const l2_resize_request request = {
        .layout = layout,
        .result_sample = layout.sample,
        .horizontal = {.in = width, .out = width},
        .vertical = s->across_frames,
        .antiring = s->job->antiring,
    };
    if (!l2_job_check(s->job, l2_resize_create(&s->job->budget.allocator, &request, &s->plan)))
        return false;
    s->piece_bytes = l2_round_up(width * l2_pixel_bytes(&layout), L2_ALIGNMENT) | L2_ALIGNMENT;
    const l2_bands bands = {
        .operation = "stack",
        .progress_tag = "Stack/Image",
        .columns = first->columns,
        .rows = first->rows,
        .band_rows = BAND_ROWS,
        .threads =
            l2_thread_count(first, s->results[s->result_count - 1].image,
                            l2_product(first->columns * first->rows * layout.channels, frames)),
        .scratch_bytes = s->plan.scratch_bytes + frames * s->piece_bytes,
        .run = resample_band,
        .context = s,
    };
    return l2_run_bands(s->job, &bands);
}

/* Closes the views, and links the results into a list or destroys them. */
static Image *finish(stacking *s, bool keep)
{
    for (size_t z = 0; z < s->source_count + s->result_count; z++)
        l2_close_view(&s->sources[z].view);
    Image *list = NULL;
    for (size_t z = s->result_count; z--;) {
        Image *image = s->results[z].image;
        if (!image)
            continue;
        image->next = list;
        if (list)
            list->previous = image;
        list = image;
    }
    l2_resize_destroy(&s->plan);
    l2_release(s->sources);
    return keep ? list : DestroyImageList(list);
}

/* Refuses at once what the limits would refuse only after much work. */
static bool check_count(const l2_job *job, size_t frames)
{
    const Image *image = job->image;
    const double bytes = (double)frames * (double)image->columns * (double)image->rows *
                         (double)(GetPixelChannels(image) * sizeof(Quantum));
    const double room = (double)GetMagickResourceLimit(MemoryResource) +
                        (double)GetMagickResourceLimit(DiskResource);
    if (frames < 1 || frames > MOST_FRAMES)
        return L2_THROW(job->exception, OptionError, "a stack takes from 1 to %d frames, not %zu",
                        MOST_FRAMES, frames);
    if (frames > GetMagickResourceLimit(ListLengthResource) || bytes > room)
        return L2_THROW(
            job->exception, ResourceLimitError,
            "a stack of %zu frames exceeds the limit on list length, or on memory and disk",
            frames);
    return true;
}

/* With `filter` NULL it uses the job's table. */
static Image *resample_stack(const l2_job *job, size_t frames, const l2_axis_filter *filter)
{
    if (!check_count(job, frames) || !check_frames(job->image, job->exception))
        return NULL;
    stacking s = {
        .job = job, .source_count = GetImageListLength(job->image), .result_count = frames};
    s.across_frames = (l2_axis_request){s.source_count, frames, job->table, job->blur, filter};
    if (filter && l2_stock_radius(&s.across_frames) > L2_GREATEST_STOCK_RADIUS) {
        (void)L2_THROW(job->exception, OptionError, "%s is too wide for a stack", job->filter_name);
        return NULL;
    }
    s.sources = l2_job_allocate(job, s.source_count + frames, sizeof *s.sources);
    if (!s.sources)
        return NULL;
    memset(s.sources, 0, (s.source_count + frames) * sizeof *s.sources);
    s.results = s.sources + s.source_count;
    s.sources->image = GetFirstImageInList(job->image);
    for (size_t z = 1; z < s.source_count; z++)
        s.sources[z].image = GetNextImageInList(s.sources[z - 1].image);
    Image *results = finish(&s, make_results(&s) && fill_results(&s));
    if (results)
        l2_update_description(job->image, results, job->exception);
    return results;
}

static Image *resample_with_stock_filter(l2_job *job, size_t frames, FilterType type)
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
    return resample_stack(job, frames, &callbacks);
}

Image *L2OptResampleStack(const Image *images, size_t frames, const char *kernel,
                          ExceptionInfo *exception)
{
    l2_job job;
    const Image *first = GetFirstImageInList(images);
    const FilterType type = l2_stock_filter_named(kernel);
    if (type == UndefinedFilter)
        return l2_job_begin_with(&job, first, kernel, exception)
                   ? l2_job_end(&job, resample_stack(&job, frames, NULL))
                   : NULL;
    if (!l2_job_begin(&job, first, exception) || !l2_job_read_options(&job))
        return NULL;
    job.region = l2_enter_serial_region();
    return l2_job_end(&job, resample_with_stock_filter(&job, frames, type));
}

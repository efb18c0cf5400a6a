#include "operators/resampling.h"

#include "bands.h"
#include "image/channels.h"
#include "image/result.h"
#include "resample/order.h"
#include "resample/stock_axis.h"

enum {
    MOST_BAND_ROWS = 256,
    UNSHARPED_ROWS = 16,        /* so few that blurred rows are still in the cache */
    COPIED_BAND_BYTES = 4 << 20 /* for caches that hand out copies of their rows */
};

typedef struct resizing {
    const l2_job *job;
    const l2_weights *weights;
    Image *result;
    l2_resize plan;
    l2_channel_map map;
    /* Channels outside -channel, masks, and pixels that a write mask protects are not filtered. */
    bool copies[MaxPixelChannels], copies_any;
} resizing;

/* The source sample that stock copies where it does not filter. Follows HorizontalFilter, in
 * MagickCore/resize.c. */
static size_t copied_sample(const resizing *r, const l2_axis_request *axis, size_t output)
{
    if (r->weights->is_blur)
        return output;
    const size_t last = axis->filter ? axis->filter->footprint(axis, output).end - 1 : axis->in - 1;
    return l2_min((size_t)(l2_stock_centre(axis, output) + 0.5), last);
}

static void copy_unfiltered(const resizing *r, const l2_rows *source, l2_span band, Quantum *to)
{
    const l2_channel_map *map = &r->map;
    for (size_t y = band.first; y < band.end; y++) {
        const Quantum *row = (const void *)l2_row(source, copied_sample(r, &r->weights->down, y));
        for (size_t x = 0; x < r->result->columns; x++, to += map->channels) {
            const Quantum *from =
                row + copied_sample(r, &r->weights->across, x) * map->source_channels;
            const bool is_protected = l2_is_write_protected(r->job->image, from);
            for (size_t i = 0; i < map->channels; i++)
                if ((is_protected || r->copies[i]) && map->source[i] >= 0)
                    to[i] = from[map->source[i]];
        }
    }
}

static l2_span source_rows(const resizing *r, l2_span band)
{
    l2_span rows = l2_axis_footprint(&r->plan.vertical, band.first, band.end);
    if (r->copies_any) {
        rows.first = l2_min(rows.first, copied_sample(r, &r->weights->down, band.first));
        rows.end = l2_max(rows.end, copied_sample(r, &r->weights->down, band.end - 1) + 1);
    }
    return rows;
}

static bool resize_band(const void *context, const l2_band *work)
{
    const resizing *r = context;
    const l2_span band = work->rows;
    const l2_rows source = l2_read_rows(work->source, source_rows(r, band));
    const l2_rows result = l2_begin_rows(work->result, band);
    if (!source.pixels || !result.pixels)
        return false;

    /* A result with other channels than its source, as from a palette, is made beside the scratch
     * memory first. */
    const size_t columns = r->result->columns;
    const l2_rows beside = {(char *)work->scratch + r->plan.scratch_bytes,
                            (ptrdiff_t)(columns * l2_pixel_bytes(&r->plan.layout)), band.first};
    const l2_rows *filtered = r->map.identical ? &result : &beside;
    l2_resize_run(&r->plan, &source, filtered, band, work->scratch);
    if (r->weights->mask)
        r->plan.tier->unsharp(r->plan.layout.sample, *r->weights->mask, l2_row(&source, band.first),
                              columns * (band.end - band.first) * r->plan.layout.channels,
                              filtered->pixels);
    if (!r->map.identical)
        l2_rearrange(&r->map, (void *)beside.pixels, (void *)result.pixels,
                     columns * (band.end - band.first));
    if (r->copies_any)
        copy_unfiltered(r, &source, band, (void *)result.pixels);
    return l2_store(work->result);
}

static size_t choose_band_rows(const resizing *r, size_t threads)
{
    const Image *image = r->job->image, *result = r->result;
    size_t rows = MOST_BAND_ROWS;
    if (threads > 1) {
        /* Each thread gets the same number of bands, so that they finish together. */
        const size_t bands = l2_round_up(result->rows / MOST_BAND_ROWS + 1, 4 * threads);
        rows = l2_round_up(result->rows / bands + 1, L2_MAX_LANES);
    }
    if (!l2_is_in_memory(image) || !l2_is_in_memory(result) || !r->map.identical) {
        const size_t pixels = image->columns * (image->rows / result->rows + 1) + result->columns;
        const size_t fitting = COPIED_BAND_BYTES / (pixels * l2_pixel_bytes(&r->plan.layout));
        rows = l2_min(rows,
                      l2_round_up(l2_max(fitting, 1), fitting < L2_MAX_LANES ? 2 : L2_MAX_LANES));
    }
    if (r->weights->mask && !l2_order_of(&r->plan)->has_ring)
        rows = l2_min(rows, UNSHARPED_ROWS);
    return l2_min(rows, result->rows);
}

static bool fill_result(resizing *r)
{
    const Image *image = r->job->image;
    Image *result = r->result;
    for (size_t i = 0; i < r->map.channels && r->plan.order != L2_COPY; i++) {
        r->copies[i] = l2_is_copied(result, i);
        r->copies_any |= r->copies[i];
    }

    const size_t pixels = image->columns * image->rows + result->columns * result->rows;
    l2_bands bands = {
        .operation = r->weights->operation,
        .progress_tag = r->weights->progress_tag,
        .threads = l2_thread_count(image, result, pixels * r->map.channels),
        .scratch_bytes = r->plan.scratch_bytes,
        .run = resize_band,
        .context = r,
    };
    bands.band_rows = choose_band_rows(r, bands.threads);
    if (!r->map.identical)
        bands.scratch_bytes += bands.band_rows * result->columns * l2_pixel_bytes(&r->plan.layout);
    return l2_fill_result(r->job, bands, result);
}

/* A bit for each source channel that the result only copies, or lacks, such as a palette's index.
 */
static uint64_t unfiltered_channels(const resizing *r)
{
    uint64_t filtered = 0;
    for (size_t i = 0; i < r->map.channels; i++)
        if (r->map.source[i] >= 0 && r->map.source[i] < 64 && !l2_is_copied(r->result, i))
            filtered |= (uint64_t)1 << r->map.source[i];
    return ~filtered;
}

static const char *why_unfit(const l2_resize *plan, l2opt_status status)
{
    if (status == L2OPT_ERROR_SIZE || status == L2OPT_ERROR_MEMORY)
        return L2_WEIGHTS_TOO_LARGE;
    if (status == L2OPT_OK &&
        fmax(plan->horizontal.gain, plan->vertical.gain) > L2_GREATEST_STOCK_GAIN)
        return L2_WEIGHTS_CANCEL;
    return NULL;
}

l2_outcome l2_resample(const l2_job *job, const l2_weights *weights)
{
    const Image *image = job->image;
    const l2_size size = {weights->across.out, weights->down.out};
    resizing r = {job, weights, .result = l2_new_result(image, size, job->exception)};
    if (!r.result)
        return l2_made(NULL);
    r.map = l2_map_channels(image, r.result);
    l2_resize_request request = {
        .layout = l2_job_layout(job, image, l2_layout_of(image)),
        .antiring = job->antiring,
        .alpha_rule = weights->alpha_rule,
        .horizontal = weights->across,
        .vertical = weights->down,
        .unfiltered = unfiltered_channels(&r),
    };
    /* After -type TrueColor and its like, the source still holds an alpha that no longer counts. */
    request.layout.has_alpha &= l2_layout_of(r.result).has_alpha;
    request.result_sample = request.layout.sample;
    const l2opt_status status = l2_resize_create(&job->budget.allocator, &request, &r.plan);
    const char *reason = weights->across.filter ? why_unfit(&r.plan, status) : NULL;
    const bool done = !reason && l2_job_check(job, status) && fill_result(&r);
    l2_resize_destroy(&r.plan);
    if (!done) {
        DestroyImage(r.result);
        return reason ? l2_declined(reason) : l2_made(NULL);
    }
    r.result->type = image->type;
    return l2_made(r.result);
}

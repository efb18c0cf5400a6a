#include "volume/fill.h"

#include "bands.h"
#include "image/channels.h"

enum {
    BANDS_PER_THREAD = 4, /* so that the threads finish together */
    /* The view of a slice on disk keeps a copy of its band, so there a band is a small share. */
    BANDS_ON_DISK = 64,
    MOST_COPIED_BYTES = 4 << 20, /* of a source slice whose channels must be rearranged */
    /* All threads together get this much scratch memory, or else this share of the pixels. */
    FREE_SCRATCH_BYTES = 20 << 20,
    SCRATCH_SHARE = 20
};

typedef struct slice {
    l2_view view;
    l2_channel_map map; /* of a source, to the results' channels */
} slice;

typedef struct filler {
    l2_slices_plan plan;
    l2_place source_extent, result_extent;
    slice *sources, *results;
    size_t source_row_bytes; /* with the results' channels */
} filler;

/* One thread's way to the slices of one channel and time. */
typedef struct series {
    const filler *filler;
    size_t channel, time;
    Quantum *rearranged;
} series;

static const slice *slice_of(const series *s, const slice *slices, l2_place extent, size_t index)
{
    return &slices[l2_index_of(extent, (l2_place){s->channel, index, s->time})];
}

static l2_rows read_slice(void *context, size_t index, l2_span span)
{
    const series *s = context;
    const filler *f = s->filler;
    const slice *source = slice_of(s, f->sources, f->source_extent, index);
    const l2_rows rows = l2_read_rows(&source->view, span);
    if (!rows.pixels || source->map.identical)
        return rows;
    l2_rearrange(&source->map, (const void *)rows.pixels, s->rearranged,
                 (span.end - span.first) * source->view.image->columns);
    return (l2_rows){(char *)s->rearranged, (ptrdiff_t)f->source_row_bytes, span.first};
}

static l2_rows begin_slice(void *context, size_t index, l2_span span)
{
    const series *s = context;
    return l2_begin_rows(&slice_of(s, s->filler->results, s->filler->result_extent, index)->view,
                         span);
}

static bool store_slice(void *context, size_t index)
{
    const series *s = context;
    return l2_store(&slice_of(s, s->filler->results, s->filler->result_extent, index)->view);
}

static bool fill_band(const void *context, const l2_band *band)
{
    const filler *f = context;
    series s = {f, .rearranged = (void *)((char *)band->scratch + f->plan.scratch_bytes)};
    const l2_slices_access access = {read_slice, begin_slice, store_slice, &s};
    for (s.time = 0; s.time < f->source_extent.time; s.time++)
        for (s.channel = 0; s.channel < f->source_extent.channel; s.channel++)
            if (!l2_slices_run(&f->plan, &access, band->rows, band->scratch))
                return false;
    return true;
}

static bool run_bands(const l2_filling *filling, filler *f, size_t slices)
{
    const Image *first = filling->source->images[0], *result = filling->results;
    const size_t pixel_bytes = l2_pixel_bytes(&f->plan.slice.layout);
    size_t pixels = 0;
    const Image *on_disk = NULL;
    bool rearranges = false;
    for (const slice *s = f->sources; s < f->sources + slices; s++) {
        pixels = l2_sum(pixels, s->view.image->columns * s->view.image->rows);
        on_disk = l2_is_on_disk(s->view.image) ? s->view.image : on_disk;
        rearranges |= s < f->results && !s->map.identical;
    }
    const size_t threads = l2_thread_count(first, on_disk ? on_disk : result,
                                           l2_product(pixels, f->plan.slice.layout.channels));
    const size_t least_bands = on_disk       ? BANDS_ON_DISK
                               : threads > 1 ? BANDS_PER_THREAD * threads
                                             : 1;
    size_t most_rows = (result->rows - 1) / least_bands + 1;
    f->source_row_bytes = first->columns * pixel_bytes;
    if (rearranges)
        most_rows = l2_min(most_rows, MOST_COPIED_BYTES /
                                          (f->source_row_bytes * (first->rows / result->rows + 1)));
    l2_bands bands = {
        .operation = filling->operation,
        .progress_tag = filling->progress_tag,
        .columns = result->columns,
        .rows = result->rows,
        .band_rows = l2_slices_set_band(&f->plan, most_rows),
        .run = fill_band,
        .context = f,
    };
    bands.scratch_bytes = f->plan.scratch_bytes;
    l2_reserve(&bands.scratch_bytes, rearranges ? f->plan.source_rows : 0, f->source_row_bytes);
    const size_t allowed =
        l2_max(FREE_SCRATCH_BYTES, l2_product(pixels, pixel_bytes) / SCRATCH_SHARE);
    bands.threads = l2_max(1, l2_min(threads, allowed / l2_max(bands.scratch_bytes, 1)));
    return l2_run_bands(filling->source->job, &bands);
}

static bool fill_through_views(const l2_filling *filling, filler *f)
{
    const l2_volume *source = filling->source;
    ExceptionInfo *exception = source->job->exception;
    const size_t slices = source->count + l2_image_count(f->result_extent);
    f->sources = l2_job_allocate(source->job, slices, sizeof *f->sources);
    if (!f->sources)
        return false;
    slice *next = f->sources;
    for (size_t i = 0; i < source->count; i++)
        *next++ = (slice){l2_view_source(source->images[i], exception),
                          l2_map_channels(source->images[i], filling->results)};
    f->results = next;
    for (Image *image = filling->results; image; image = image->next)
        *next++ = (slice){.view = l2_view_result(image, exception)};
    const bool done = run_bands(filling, f, slices);
    for (size_t i = 0; i < slices; i++)
        l2_close_view(&f->sources[i].view);
    l2_release(f->sources);
    return done;
}

bool l2_fill_volume(const l2_filling *filling)
{
    const l2_job *job = filling->source->job;
    filler f = {.source_extent = l2_resampled_extent(filling->source)};
    f.result_extent = f.source_extent;
    f.result_extent.slice = filling->request.depth.out;
    const bool done =
        l2_job_check(job, l2_slices_create(&job->budget.allocator, &filling->request, &f.plan)) &&
        fill_through_views(filling, &f);
    l2_slices_destroy(&f.plan);
    return done;
}

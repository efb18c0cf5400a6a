#include "operators/sample.h"

#include "bands.h"
#include "image/channels.h"
#include "image/result.h"
#include "operators/operators.h"
#include "resample/stock_axis.h"

enum {
    BAND_ROWS = 64,
    GROUP = 4, /* pixels for each prefetch */
    PREFETCH_BYTES = 2048,
    COPY_BYTES = 16 /* the most that is copied for a pixel in one move */
};

typedef struct sampler {
    const l2_job *job;
    const l2_sampling *sampling;
    Image *result;
    size_t pixel_bytes;
    size_t *offsets;    /* for each column of the result, the bytes to its source pixel */
    size_t safe_pixels; /* how many lie at least COPY_BYTES from the ends of both rows */
} sampler;

/* A move of a power of two bytes is one instruction. Its excess is overwritten by the next pixel.
 */
static inline void pick_pixels(const sampler *s, const char *from, char *to, size_t move_bytes)
{
    const size_t bytes = s->pixel_bytes, count = s->safe_pixels, *const offsets = s->offsets;
    size_t x = 0;
    for (; x + GROUP <= count; x += GROUP) {
        /* The processor's own prefetching stops at the end of each page. */
        __builtin_prefetch(from + offsets[x] + PREFETCH_BYTES);
        __builtin_prefetch(to + x * bytes + PREFETCH_BYTES, 1);
#pragma GCC unroll 4
        for (size_t i = x; i < x + GROUP; i++)
            memcpy(to + i * bytes, from + offsets[i], move_bytes);
    }
    for (; x < s->sampling->columns; x++)
        memcpy(to + x * bytes, from + offsets[x], bytes);
}

static void clear_hidden_colour(const Image *image, Quantum *pixel)
{
    const l2_layout layout = l2_layout_of(image);
    for (size_t x = 0; layout.has_alpha && x < image->columns; x++, pixel += layout.channels)
        for (size_t c = 0; pixel[layout.alpha] == 0 && c < layout.channels; c++)
            if (l2_is_weighted(&layout, c))
                pixel[c] = 0;
}

static bool sample_band(const void *context, const l2_band *band)
{
    const sampler *s = context;
    const l2_sampling *sampling = s->sampling;
    for (size_t y = band->rows.first; y < band->rows.end; y++) {
        const void *from = l2_read_pixels(band->source, 0, sampling->pick(sampling->down, y),
                                          s->job->image->columns);
        void *to = l2_begin_pixels(band->result, 0, y, sampling->columns);
        if (!from || !to)
            return false;
        if (s->pixel_bytes <= 8)
            pick_pixels(s, from, to, 8);
        else
            pick_pixels(s, from, to, COPY_BYTES);
        if (sampling->clears_hidden_colour)
            clear_hidden_colour(s->result, to);
        if (!l2_store(band->result))
            return false;
    }
    return true;
}

static bool fill_result(sampler *s)
{
    const Image *image = s->job->image;
    const l2_sampling *sampling = s->sampling;
    for (size_t x = 0; x < sampling->columns; x++) {
        s->offsets[x] = sampling->pick(sampling->across, x) * s->pixel_bytes;
        s->safe_pixels += s->pixel_bytes <= COPY_BYTES &&
                          s->offsets[x] + COPY_BYTES <= image->columns * s->pixel_bytes &&
                          (sampling->columns - x) * s->pixel_bytes >= COPY_BYTES;
    }
    const l2_bands bands = {
        .operation = sampling->operation,
        .progress_tag = sampling->progress_tag,
        .band_rows = BAND_ROWS,
        .threads = l2_thread_count(image, s->result, sampling->columns * sampling->rows),
        .run = sample_band,
        .context = s,
    };
    return l2_fill_result(s->job, bands, s->result);
}

bool l2_can_sample(const Image *image)
{
    return l2_has_pixels(image) && !l2_masks_writes(image) && l2_clones_keep_channels(image);
}

Image *l2_sample_image(const l2_job *job, const l2_sampling *sampling)
{
    const Image *image = job->image;
    sampler s = {
        .job = job,
        .sampling = sampling,
        .result = l2_new_clone(image, (l2_size){sampling->columns, sampling->rows}, job->exception),
        .pixel_bytes = GetPixelChannels(image) * sizeof(Quantum)};
    if (!s.result)
        return NULL;
    s.offsets = l2_job_allocate(job, sampling->columns, sizeof *s.offsets);
    const bool done = s.offsets && fill_result(&s);
    l2_release(s.offsets);
    if (!done)
        return DestroyImage(s.result);
    s.result->type = image->type;
    return s.result;
}

typedef struct sampled_axis {
    size_t in, out;
    /* Where to sample in the part of the source that an output covers, from 0 to 1. */
    double offset;
} sampled_axis;

static size_t pick_at_offset(const void *context, size_t output)
{
    const sampled_axis *axis = context;
    return l2_stock_pick(axis->in, axis->out, axis->offset, output);
}

static bool stays_inside(const sampled_axis *axis)
{
    return axis->offset >= -MagickEpsilon && axis->offset <= 1 &&
           pick_at_offset(axis, axis->out - 1) < axis->in;
}

l2_outcome l2_sample_operator(const l2_call *call, ExceptionInfo *exception)
{
    const Image *image = call->image;
    const size_t columns = call->size.width, rows = call->size.height;
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    if (!columns || !rows || (columns == image->columns && rows == image->rows) ||
        !l2_has_pixels(image))
        return l2_declined("there is nothing to resample");
    if (!l2_can_sample(image))
        return l2_declined("it has a mask, or a channel that is being dropped");

    GeometryInfo percent = {.rho = 50};
    const char *offset = GetImageArtifact(image, "sample:offset");
    if (!offset || !(ParseGeometry(offset, &percent) & SigmaValue))
        percent.sigma = percent.rho;
    const sampled_axis across = {image->columns, columns, percent.rho / 100 - MagickEpsilon};
    const sampled_axis down = {image->rows, rows, percent.sigma / 100 - MagickEpsilon};
    if (columns > L2_MAX_SIDE || rows > L2_MAX_SIDE || !stays_inside(&across) ||
        !stays_inside(&down))
        return l2_declined("the size or sample:offset is out of range");
    job.filter_name = "the nearest pixel";
    const l2_sampling sampling = {"sample",       "Sample/Image", columns, rows,
                                  pick_at_offset, &across,        &down,   false};
    return l2_made(l2_job_end(&job, l2_sample_image(&job, &sampling)));
}

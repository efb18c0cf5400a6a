/* Resizes that only pick pixels: -sample, and the filter Point. */
#include "bands.h"
#include "image/channels.h"
#include "image/result.h"
#include "operators/operators.h"
#include "operators/resampling.h"

enum {
    BAND_ROWS = 64,
    GROUP = 4, /* pixels for each prefetch */
    PREFETCH_BYTES = 2048,
    COPY_BYTES = 16 /* the most that is copied for a pixel in one move */
};

typedef struct sampler {
    const l2_job *job;
    const l2_weights *weights;
    bool clears_hidden_colour;
    Image *result;
    size_t pixel_bytes;
    size_t *offsets;    /* for each column of the result, the bytes to its source pixel */
    size_t safe_pixels; /* how many lie at least COPY_BYTES from the ends of both rows */
} sampler;

static size_t pick(const l2_axis_request *axis, size_t output)
{
    return axis->filter->footprint(axis, output).first;
}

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
    for (; x < s->weights->across.out; x++)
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
    for (size_t y = band->rows.first; y < band->rows.end; y++) {
        const void *from =
            l2_read_pixels(band->source, 0, pick(&s->weights->down, y), s->job->image->columns);
        void *to = l2_begin_pixels(band->result, 0, y, s->result->columns);
        if (!from || !to)
            return false;
        if (s->pixel_bytes <= 8)
            pick_pixels(s, from, to, 8);
        else
            pick_pixels(s, from, to, COPY_BYTES);
        if (s->clears_hidden_colour)
            clear_hidden_colour(s->result, to);
        if (!l2_store(band->result))
            return false;
    }
    return true;
}

static bool fill_result(sampler *s)
{
    const Image *image = s->job->image;
    for (size_t x = 0; x < s->result->columns; x++) {
        s->offsets[x] = pick(&s->weights->across, x) * s->pixel_bytes;
        s->safe_pixels += s->pixel_bytes <= COPY_BYTES &&
                          s->offsets[x] + COPY_BYTES <= image->columns * s->pixel_bytes &&
                          (s->result->columns - x) * s->pixel_bytes >= COPY_BYTES;
    }
    const l2_bands bands = {
        .operation = s->weights->operation,
        .progress_tag = s->weights->progress_tag,
        .band_rows = BAND_ROWS,
        .threads = l2_thread_count(image, s->result, s->result->columns * s->result->rows),
        .run = sample_band,
        .context = s,
    };
    return l2_fill_result(s->job, bands, s->result);
}

bool l2_can_sample(const Image *image)
{
    return l2_has_pixels(image) && !l2_masks_writes(image) && l2_clones_keep_channels(image);
}

Image *l2_sample_image(const l2_job *job, const l2_weights *weights, bool clears_hidden_colour)
{
    const Image *image = job->image;
    const l2_size size = {weights->across.out, weights->down.out};
    sampler s = {job, weights, clears_hidden_colour, l2_new_clone(image, size, job->exception),
                 .pixel_bytes = GetPixelChannels(image) * sizeof(Quantum)};
    if (!s.result)
        return NULL;
    s.offsets = l2_job_allocate(job, size.width, sizeof *s.offsets);
    const bool done = s.offsets && fill_result(&s);
    l2_release(s.offsets);
    if (!done)
        return DestroyImage(s.result);
    s.result->type = image->type;
    return s.result;
}

/* Moves the samples to `offset`, which must outlive the axis. False if any falls outside. */
static bool set_offset(l2_axis_request *axis, l2_axis_filter *filter, const double *offset)
{
    *filter = *axis->filter;
    filter->context = offset;
    axis->filter = filter;
    return axis->out <= L2_MAX_SIDE && *offset >= -MagickEpsilon && *offset <= 1 &&
           pick(axis, axis->out - 1) < axis->in;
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
    const double offsets[] = {percent.rho / 100 - MagickEpsilon,
                              percent.sigma / 100 - MagickEpsilon};
    l2_axis_filter filters[2];
    l2_weights weights;
    l2_choose_weights(&job, call, (l2_size){image->columns, image->rows}, &weights);
    if (!set_offset(&weights.across, &filters[0], &offsets[0]) ||
        !set_offset(&weights.down, &filters[1], &offsets[1]))
        return l2_declined("the size or sample:offset is out of range");
    job.filter_name = "the nearest pixel";
    return l2_made(l2_job_end(&job, l2_sample_image(&job, &weights, false)));
}

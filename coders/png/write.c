/* The fast PNG writer, in the place of stock's. Whatever might not come out as stock's is left to
 * stock, before anything has been written. */
#include "coders/formats.h"

#include "bands.h"
#include "codec/png/strategy.h"
#include "coders/png/file.h"
#include "coders/png/template.h"

#define PROGRESS_TAG "Save/Image"

enum {
    MOST_THREADS = 16 /* more threads would only wait for the file */
};

typedef struct writer {
    l2_job job;
    l2_template template;
    l2_png_image rows;
    l2_view view;
    l2_rows whole; /* with no pixels if the cache is not in memory */
    size_t band_rows, threads;
    l2_png_strategy strategy;
    l2_png_encoder *encoders[MOST_THREADS];
    l2_png_output *output;
    l2_file file;
} writer;

static const void *read_row(const void *context, size_t y)
{
    const writer *w = context;
    if (w->whole.pixels)
        return l2_row(&w->whole, y);
    return l2_read_pixels(&w->view, 0, y, w->job.image->columns);
}

static void open_pixels(writer *w)
{
    w->view = l2_view_source(w->job.image, w->job.exception);
    w->whole = l2_rows_in_memory(&w->view);
    w->rows = (l2_png_image){.read_row = read_row, .context = w};
}

/* Makes an encoder for each thread, or as many as memory allows. Returns false if there is none. */
static bool make_encoders(writer *w, const l2_png_tier *tier)
{
    const Image *image = w->job.image;
    const l2_allocator *allocator = &w->job.budget.allocator;
    w->rows.format = w->template.format;
    w->band_rows = l2_png_rows_to_fill(&w->rows.format, L2_PNG_BAND_BYTES);
    w->output = l2_allocate(allocator, 1, sizeof *w->output);
    size_t wanted = l2_min((image->rows - 1) / w->band_rows + 1, MOST_THREADS);
    wanted = l2_min(wanted, w->whole.pixels ? l2_thread_count(image, image, SIZE_MAX) : 1);
    while (w->output && w->threads < wanted &&
           (w->encoders[w->threads] = l2_png_encoder_create(allocator, tier, &w->rows)))
        w->threads++;
    return w->threads;
}

static bool report_rows(const writer *w, l2_span rows)
{
    const Image *named = w->file.image;
    for (size_t y = rows.first; named->progress_monitor && y < rows.end; y++)
        if (!l2_report_progress(named, PROGRESS_TAG, y, named->rows, w->job.exception))
            return false;
    return true;
}

typedef struct band_round {
    const writer *writer;
    size_t first_row, count;
    l2_png_band bands[MOST_THREADS];
    atomic_size_t next;
    atomic_bool failed;
} band_round;

/* Encodes one round's bands, on each thread. Each band has an encoder of its own, which holds its
 * bytes until they are written. */
static void encode_bands(void *context)
{
    band_round *r = context;
    const writer *w = r->writer;
    for (size_t i; (i = atomic_fetch_add(&r->next, 1)) < r->count;) {
        const size_t first = r->first_row + i * w->band_rows;
        const l2_span rows = {first, l2_min(first + w->band_rows, w->rows.format.height)};
        if (!l2_png_encode_rows(w->encoders[i], rows, w->strategy, &r->bands[i]))
            atomic_store(&r->failed, true);
    }
}

/* Encodes and writes the bands in rounds, of one band for each thread. Only the calling thread
 * writes and reports progress, as in stock: both may call back into a program. */
static bool write_bands(writer *w)
{
    const size_t height = w->rows.format.height;
    for (size_t y = 0; y < height;) {
        const size_t count = l2_min(w->threads, (height - y - 1) / w->band_rows + 1);
        band_round r = {w, y, .count = count};
        l2_run_on_threads(count, encode_bands, &r);
        if (atomic_load(&r.failed))
            return false;
        const l2_png_band *bands = r.bands;
        for (size_t i = 0; i < count; y += bands[i++].rows)
            if (!l2_png_add_band(w->output, &bands[i]) ||
                !report_rows(w, (l2_span){y, y + bands[i].rows}))
                return false;
    }
    return true;
}

static bool write_file(writer *w)
{
    w->output->parts = &w->template.parts;
    w->output->format = &w->rows.format;
    w->output->write = l2_file_write;
    w->output->context = &w->file;
    const bool written = l2_png_begin(w->output) && write_bands(w) && l2_png_end(w->output);
    return l2_file_close(&w->file, w->job.exception) && written;
}

/* Repeats on the real image what stock's writer changed in the small one, as later operators can
 * see that. */
static void copy_side_effects(const writer *w, Image *image, ExceptionInfo *exception)
{
    static const char property[] = "png:bit-depth-written";
    const Image *written = w->template.image;
    image->depth = written->depth;
    if (w->template.sets_extent)
        image->extent = w->file.size;
    if (written->storage_class != image->storage_class || written->type != image->type)
        SetImageType(image, written->type, exception);
    SetImageProperty(image, property, GetImageProperty(written, property, exception), exception);
}

l2_outcome l2_write_png(const ImageInfo *info, Image *image, EncodeImageHandler *stock,
                        ExceptionInfo *exception)
{
    writer w = {0};
    l2_outcome outcome = {.verdict = L2_FAILED};
    if (!l2_job_begin(&w.job, image, exception))
        return outcome;
    const char *reason = l2_png_why_settings_need_stock(info, image);
    if (reason)
        return l2_declined(reason);
    const l2_png_tier *tier = l2_best_png_tier();
    if (!l2_job_check(&w.job, tier ? L2OPT_OK : L2OPT_ERROR_ISA))
        return outcome;

    const l2_serial_region region = l2_enter_serial_region();
    open_pixels(&w);
    reason = l2_template_create(&w.job, info, stock, tier, &w.rows, &w.template);
    if (!reason && !make_encoders(&w, tier))
        reason = L2_NO_MEMORY;
    if (!reason &&
        !l2_png_choose_strategy(w.encoders[0], &w.rows, l2_png_has_level(info, image), &w.strategy))
        reason = "its compression is chosen, and it is a drawing";
    if (!reason && !l2_file_open(&w.file, info, image))
        reason = "the file cannot be opened";
    if (!reason) {
        LogMagickEvent(AccelerateEvent, GetMagickModule(),
                       "l2opt: PNG writing of %zux%zu, %s, %zu thread%s", image->columns,
                       image->rows, tier->name, w.threads, w.threads > 1 ? "s" : "");
        l2_template_repeat_warnings(&w.template, image->filename, exception);
        outcome.verdict = write_file(&w) ? L2_DONE : L2_FAILED;
    }
    l2_close_view(&w.view);
    if (outcome.verdict == L2_DONE)
        copy_side_effects(&w, image, exception);
    for (size_t i = 0; i < w.threads; i++)
        l2_png_encoder_destroy(w.encoders[i]);
    l2_release(w.output);
    l2_template_destroy(&w.template);
    l2_leave_serial_region(region);
    return reason ? l2_declined(reason) : outcome;
}

#include "bands.h"

enum {
    SAMPLES_PER_THREAD = 1 << 17 /* less work is not worth waking a thread for */
};

size_t l2_thread_count(const Image *source, const Image *result, size_t samples)
{
    size_t threads = l2_most_threads();
    if (l2_is_on_disk(source) || l2_is_on_disk(result))
        threads = l2_min(threads, 2);
    return l2_max(1, l2_min(threads, samples / SAMPLES_PER_THREAD));
}

bool l2_report_progress(const Image *image, const char *tag, size_t step, size_t steps,
                        ExceptionInfo *exception)
{
    return SetImageProgress(image, tag, (MagickOffsetType)step, steps) != MagickFalse ||
           L2_THROW(exception, MonitorError, "the progress monitor cancelled %s `%s'", tag,
                    image->filename);
}

typedef struct team {
    const l2_job *job;
    const l2_bands *bands;
    const l2_view *source, *result;
    char *scratch;
    size_t scratch_bytes; /* of each thread */
    atomic_size_t members, next_row, rows_done;
    atomic_bool stopped;
} team;

/* Reports each row: monitors expect every step, and treat the last but one as the end. */
static bool report_rows(team *t, size_t rows)
{
    const l2_job *job = t->job;
    const l2_bands *bands = t->bands;
    for (; job->image->progress_monitor && bands->progress_tag && rows && !atomic_load(&t->stopped);
         rows--) {
        const size_t first = bands->counts_as_reader ? 0 : 1;
        const size_t done = atomic_fetch_add(&t->rows_done, 1) + first;
        if (!l2_report_progress(job->image, bands->progress_tag, done, bands->rows + first,
                                job->exception))
            return false;
    }
    return true;
}

static void work(void *context)
{
    team *t = context;
    const l2_bands *bands = t->bands;
    char *scratch = t->scratch + atomic_fetch_add(&t->members, 1) * t->scratch_bytes;
    while (!atomic_load(&t->stopped)) {
        const size_t first = atomic_fetch_add(&t->next_row, bands->band_rows);
        if (first >= bands->rows)
            return;
        const l2_band band = {
            {first, l2_min(first + bands->band_rows, bands->rows)}, scratch, t->source, t->result};
        if (!bands->run(bands->context, &band) || !report_rows(t, band.rows.end - first))
            atomic_store(&t->stopped, true);
    }
}

static bool run_team(const l2_job *job, const l2_bands *bands, const l2_view *source,
                     const l2_view *result)
{
    const size_t bytes = l2_round_up(bands->scratch_bytes, L2_ALIGNMENT);
    size_t threads = l2_min(bands->threads, (bands->rows - 1) / bands->band_rows + 1);
    /* Under a tight memory limit one thread is better than none. */
    char *scratch = threads > 1 ? l2_allocate(&job->budget.allocator, threads, bytes) : NULL;
    if (!scratch) {
        threads = 1;
        scratch = l2_job_allocate(job, 1, bytes);
    }
    if (!scratch)
        return false;

    if (bands->operation)
        LogMagickEvent(AccelerateEvent, GetMagickModule(),
                       "l2opt: %s of %zux%zu to %zux%zu with %s, %s, %zu thread%s",
                       bands->operation, job->image->columns, job->image->rows, bands->columns,
                       bands->rows, job->filter_name, l2opt_isa() ? l2opt_isa() : "scalar", threads,
                       threads > 1 ? "s" : "");

    team t = {job, bands, source, result, scratch, .scratch_bytes = bytes};
    l2_run_on_threads(threads, work, &t);
    l2_release(scratch);
    return !atomic_load(&t.stopped);
}

bool l2_run_bands(const l2_job *job, const l2_bands *bands)
{
    return run_team(job, bands, NULL, NULL);
}

bool l2_fill_result(const l2_job *job, l2_bands bands, Image *result)
{
    bands.columns = result->columns;
    bands.rows = result->rows;
    l2_view from = l2_view_source(job->image, job->exception),
            to = l2_view_result(result, job->exception);
    const bool done = run_team(job, &bands, &from, &to);
    l2_close_view(&to);
    l2_close_view(&from);
    return done;
}

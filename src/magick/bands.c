#include "bands.h"

#include "exports.h"
#include "pixels.h"

#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

enum {
    SAMPLES_PER_THREAD = 1 << 17 /* less is not worth waking a thread for */
};

static _Atomic pid_t first_process;

void l2_set_first_process(pid_t process)
{
    first_process = process;
}

__attribute__((constructor)) static void remember_process(void)
{
    l2_set_first_process(getpid());
}

static bool is_on_disk(const Image *image)
{
    const CacheType type = GetImagePixelCacheType(image);
    return type != MemoryCache && type != MapCache;
}

size_t l2_thread_count(const Image *source, const Image *result, size_t samples)
{
    size_t threads = 1;
#ifdef _OPENMP
    /* OpenMP's threads do not survive a fork, and a child that waited for them would hang. */
    if (getpid() == first_process)
        threads = (size_t)omp_get_max_threads();
#endif
    threads = l2_min(threads, (size_t)GetMagickResourceLimit(ThreadResource));
    if (is_on_disk(source) || is_on_disk(result))
        threads = l2_min(threads, 2);
    return l2_max(1, l2_min(threads, samples / SAMPLES_PER_THREAD));
}

typedef struct progress {
    atomic_size_t next_row, rows_done;
    atomic_bool stopped;
} progress;

/* Monitors expect every step, and take the last but one for the end. */
static bool report_rows(const l2_job *job, const l2_bands *bands, progress *p, size_t rows)
{
    for (; job->image->progress_monitor && rows && !atomic_load(&p->stopped); rows--) {
        const size_t done = atomic_fetch_add(&p->rows_done, 1) + 1;
        if (SetImageProgress(job->image, bands->progress_tag, (MagickOffsetType)done,
                             bands->rows + 1) == MagickFalse)
            return L2_THROW(job->exception, MonitorError, "the progress monitor cancelled %s `%s'",
                            bands->progress_tag, job->image->filename);
    }
    return true;
}

static void work(const l2_job *job, const l2_bands *bands, progress *p, void *scratch)
{
    while (!atomic_load(&p->stopped)) {
        const size_t first = atomic_fetch_add(&p->next_row, bands->band_rows);
        if (first >= bands->rows)
            return;
        const l2_span band = {first, l2_min(first + bands->band_rows, bands->rows)};
        if (!bands->run(bands->context, band, scratch) ||
            !report_rows(job, bands, p, band.end - first))
            atomic_store(&p->stopped, true);
    }
}

bool l2_run_bands(const l2_job *job, const l2_bands *bands)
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

    LogMagickEvent(AccelerateEvent, GetMagickModule(),
                   "l2opt: %s of %zux%zu to %zux%zu with %s, %s, %zu thread%s", bands->operation,
                   job->image->columns, job->image->rows, bands->columns, bands->rows,
                   job->filter_name, l2opt_isa() ? l2opt_isa() : "scalar", threads,
                   threads > 1 ? "s" : "");

    progress p = {0};
    atomic_size_t workers = 0;
#ifdef _OPENMP
#pragma omp parallel num_threads((int)threads)
#else
    (void)threads;
#endif
    work(job, bands, &p, scratch + atomic_fetch_add(&workers, 1) * bytes);
    l2_release(scratch);
    return !atomic_load(&p.stopped);
}

bool l2_fill_result(const l2_job *job, const l2_bands *bands, Image *result, CacheView **view)
{
    const PixelTrait mask_trait = result->mask_trait;
    l2_suspend_masks(result, job->exception);
    *view = AcquireAuthenticCacheView(result, job->exception);
    const bool done = l2_run_bands(job, bands);
    *view = DestroyCacheView(*view);
    result->mask_trait = mask_trait;
    return done;
}

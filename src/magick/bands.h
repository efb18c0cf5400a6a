/* Spreads the rows of a result over ImageMagick's threads, a band at a time, and reports progress.
 */
#ifndef L2_BANDS_H
#define L2_BANDS_H

#include "image/view.h"
#include "job.h"

/* The rows that one thread makes at one time. */
typedef struct l2_band {
    l2_span rows;
    void *scratch;                  /* the thread's own memory */
    const l2_view *source, *result; /* NULL under l2_run_bands */
} l2_band;

typedef struct l2_bands {
    const char *operation, *progress_tag; /* NULL for no line in the log, or no progress */
    bool counts_as_reader; /* a reader's progress starts at 0, and an operator's at 1 */
    size_t columns, rows, band_rows;
    size_t threads;
    size_t scratch_bytes; /* for each thread */
    bool (*run)(const void *context, const l2_band *band);
    const void *context;
} l2_bands;

/* How many threads may make `result` from `source`, given about this many samples of work. */
size_t l2_thread_count(const Image *source, const Image *result, size_t samples);

/* False if a band failed, memory ran out, or the progress monitor cancelled. */
bool l2_run_bands(const l2_job *job, const l2_bands *bands);

/* Runs the bands of `result`, with views open on it and on the job's image. It sets their `columns`
 * and `rows`. */
bool l2_fill_result(const l2_job *job, l2_bands bands, Image *result);

/* Calls the image's progress monitor. False, with an exception, if it cancels. */
bool l2_report_progress(const Image *image, const char *tag, size_t step, size_t steps,
                        ExceptionInfo *exception);

#endif

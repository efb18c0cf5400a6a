/* What every operation on an image has: a table of weights, memory, and a place for errors. */
#ifndef L2_JOB_H
#define L2_JOB_H

#include "base/layout.h"
#include "budget.h"
#include "report.h"
#include "threads.h"

typedef struct l2_job {
    const Image *image;
    ExceptionInfo *exception;
    l2_budget budget;
    const char *filter_name; /* for the log */
    FilterType stock_filter; /* the stock filter in use, or Lanczos for a kernel */
    const l2opt_table *table;
    l2opt_table *own_table; /* `table`, if the job must free it */
    double blur, antiring;
    bool is_antiring_given; /* l2opt:antiring is set, so no default applies */
    bool linear_light;      /* it is asked for, and the image is not linear already */
    bool has_tones;         /* the image's curve is not sRGB's, and is in `tones` */
    l2_tone_table tones;
    l2_serial_region region;
} l2_job;

/* Starts a job that has no table yet. */
bool l2_job_begin(l2_job *job, const Image *image, ExceptionInfo *exception);

/* Reads the settings that apply to any filter: anti-ringing and linear light. */
bool l2_job_read_options(l2_job *job);

/* Turns anti-ringing on, unless the user has set its strength. */
static inline void l2_job_antiring_by_default(l2_job *job)
{
    if (!job->is_antiring_given)
        job->antiring = 1;
}

/* Starts a job with the kernel of this name, as the image's settings shape it. */
bool l2_job_begin_with(l2_job *job, const Image *image, const char *kernel,
                       ExceptionInfo *exception);

/* Ends a job, and returns `result`. If that is NULL, it makes sure that an error is reported. */
Image *l2_job_end(l2_job *job, Image *result);

static inline bool l2_job_check(const l2_job *job, l2opt_status status)
{
    return l2_succeeded(status, job->image, job->exception);
}

/* The layout of `image`, with its colour channels marked if the job is in linear light. */
l2_layout l2_job_layout(const l2_job *job, const Image *image, l2_layout layout);

/* Allocates within the limits, or reports the error and returns NULL. Free with l2_release. */
void *l2_job_allocate(const l2_job *job, size_t count, size_t size);

#endif

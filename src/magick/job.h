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
    FilterType stock_filter; /* the one in use, or else the nearest to the kernel */
    const l2opt_table *table;
    l2opt_table *own_table; /* the same, unless it is a kept one */
    double blur, antiring;
    bool is_antiring_given; /* by its setting, so that no default applies */
    bool linear_light;      /* asked for, and the image is not linear already */
    bool has_tones;         /* since its curve is not sRGB's */
    l2_tone_table tones;
    l2_serial_region region;
} l2_job;

/* Starts a job that has no table yet. */
bool l2_job_begin(l2_job *job, const Image *image, ExceptionInfo *exception);

/* Reads the settings that apply to any filter: anti-ringing and linear light. */
bool l2_job_read_options(l2_job *job);

/* For the cases where halos do harm. */
static inline void l2_job_antiring_by_default(l2_job *job)
{
    if (!job->is_antiring_given)
        job->antiring = 1;
}

/* Starts a job with the kernel of this name, as the image's settings shape it. */
bool l2_job_begin_with(l2_job *job, const Image *image, const char *kernel,
                       ExceptionInfo *exception);

/* Ends a job that began, and hands back its result. */
Image *l2_job_end(l2_job *job, Image *result);

static inline bool l2_job_check(const l2_job *job, l2opt_status status)
{
    return l2_succeeded(status, job->image, job->exception);
}

/* The layout of `image`, with its colour channels marked if the job is in linear light. */
l2_layout l2_job_layout(const l2_job *job, const Image *image, l2_layout layout);

/* NULL, with the error reported, if there is no room. Free with l2_release. */
void *l2_job_allocate(const l2_job *job, size_t count, size_t size);

#endif

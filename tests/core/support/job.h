/* One resize or warp: its description, its buffers, and its distance from the model. */
#ifndef TEST_JOB_H
#define TEST_JOB_H

#include "picture.h"
#include "weights.h"

enum {
    JOB_MAX_CHANNELS = 80,
    /* Above this stretch, a perspective may give any average of its footprint. */
    EXACT_STRETCH = 8
};

typedef struct extent {
    size_t width, height;
} extent;

typedef struct matrix {
    double m[9];
} matrix;

/* What is left at zero gives a resize of one channel of 16-bit noise with L2Opt3. */
typedef struct job_spec {
    extent from, to;
    size_t channels;
    l2opt_sample sample;
    l2opt_sample result_sample; /* 0 for the same */
    l2opt_alpha alpha;
    kernel_choice kernel;
    double blur, antiring;
    bool linear_light;
    matrix map; /* all zeros for a resize */
    l2opt_edge edge;
    bool background; /* a random colour, instead of none */
    layout source_layout, result_layout;
    bool harsh; /* noise of the lowest and highest values only */
    uint64_t seed;
} job_spec;

typedef struct job {
    job_spec spec;
    weights weights;
    picture source, result;
    double background[JOB_MAX_CHANNELS];
    char text[480]; /* the spec in words, for messages */
} job;

/* The source starts as noise. */
job *job_create(job_spec spec);
void job_destroy(job *work);

bool job_is_warp(const job *work);
l2opt_options_ex job_options(const job *work);

/* Of its source or its result, with the job's options. */
ref_format job_format(const job *work, const picture *subject);

/* The library's calls for this job. */
l2opt_status job_call(const job *work, const picture *result);
l2opt_status job_plan(const job *work, l2opt_plan **plan);

/* Fills the result from a read-only source. Fails the test on an error or a write to padding. */
void job_run(const job *work);

/* The result's worst pixel, of those that are defined exactly. */
ref_error job_error(const job *work);

/* Runs the job, and fails the test if the result is further from the model than it may be. */
void job_verify(const job *work);
void verify(job_spec spec);

/* The map that turns the source by `degrees`, enlarges it by `zoom` and centres it. */
matrix rotation(extent from, extent to, double degrees, double zoom);

static inline bool is_affine(const matrix *map)
{
    return map->m[6] == 0 && map->m[7] == 0;
}

/* The sample that stands at `index` of an axis of `size`, or -1 for the background. */
ptrdiff_t index_beyond_edge(l2opt_edge edge, ptrdiff_t index, size_t size);

#endif

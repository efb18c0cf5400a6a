/* A resize or warp by libl2opt as a contestant, and the memory floor beside it. */
#ifndef BENCH_CORE_JOB_H
#define BENCH_CORE_JOB_H

#include "../harness/formula.h"
#include "../harness/harness.h"
#include "../harness/scene.h"

typedef struct core_format {
    const char *name; /* such as "u16/rgb" */
    l2opt_sample sample;
    l2opt_alpha alpha;
    size_t channels;
} core_format;

typedef struct core_job {
    bench_formula formula;
    l2opt_image result;
    size_t threads; /* 1 or 2 */
    l2opt_plan *plan;
    void *scratch[2];
} core_job;

extern const core_format core_rgb16;

void core_require(l2opt_status status);
l2opt_table *core_table(const char *kernel);

/* A painted source and room for the result, for L2Opt3 on one thread. Copies of the job share
 * these images, and may be changed before they enter. */
core_job core_job_create(const core_format *format, const bench_size *size);
void core_job_destroy(core_job *job);

/* Makes the job's plan and scratch memory, which core_job_leave frees. */
bench_contestant core_job_enter(core_job *job);
void core_job_leave(core_job *job);

/* Makes table, plan and scratch memory in every run. */
bench_contestant core_job_from_nothing(core_job *job);

/* Reads the source once and writes the result once. */
bench_contestant core_job_floor(core_job *job);

#endif

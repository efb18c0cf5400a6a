#include "job.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

const core_format core_rgb16 = {"u16/rgb", L2OPT_U16, L2OPT_ALPHA_NONE, 3};

/* One thread's share of a job. */
typedef struct share {
    const core_job *job;
    size_t index;
} share;

void core_require(l2opt_status status)
{
    if (status != L2OPT_OK)
        bench_fail("%s", l2opt_status_text(status));
}

l2opt_table *core_table(const char *kernel)
{
    l2opt_table *table = NULL;
    if (strcmp(kernel, "Lanczos3") == 0)
        core_require(
            l2opt_table_create_custom(bench_lanczos3, NULL, 3, 0, L2OPT_LOOKUP_LINEAR, &table));
    else
        core_require(l2opt_table_create(l2opt_kernel_find(kernel), 0, L2OPT_LOOKUP_LINEAR, &table));
    return table;
}

static l2opt_image allocate_image(const core_format *format, size_t width, size_t height)
{
    l2opt_image image = {NULL, width, height, format->channels, format->sample, format->alpha, 0};
    image.pixels = bench_allocate(bench_image_bytes(&image));
    return image;
}

core_job core_job_create(const core_format *format, const bench_size *size)
{
    static const double white[] = {[L2OPT_U8] = 255, [L2OPT_U16] = 65535, [L2OPT_F32] = 1};
    const core_job job = {
        .formula = {.source = allocate_image(format, size->source_width, size->source_height),
                    .white = white[format->sample],
                    .kernel = "L2Opt3"},
        .result = allocate_image(format, size->width, size->height),
        .threads = 1,
    };
    bench_paint(&job.formula.source, job.formula.white);
    return job;
}

void core_job_destroy(core_job *job)
{
    core_job_leave(job);
    free(job->formula.source.pixels);
    free(job->result.pixels);
}

static double time_shares(const core_job *job, void *(*work)(void *))
{
    share shares[2] = {{job, 0}, {job, 1}};
    pthread_t second;
    const double start = bench_now();
    if (job->threads == 1) {
        work(&shares[0]);
    } else {
        if (pthread_create(&second, NULL, work, &shares[1]))
            bench_fail("cannot start a thread");
        work(&shares[0]);
        pthread_join(second, NULL);
    }
    return bench_now() - start;
}

static void *resample_share(void *context)
{
    const share *own = context;
    const core_job *job = own->job;
    const size_t first = job->result.height * own->index / job->threads;
    const size_t end = job->result.height * (own->index + 1) / job->threads;
    core_require(l2opt_plan_run(job->plan, &job->formula.source, &job->result, first, end - first,
                                job->scratch[own->index]));
    return NULL;
}

static double run_plan(void *context)
{
    return time_shares(context, resample_share);
}

static bool check(void *context)
{
    const core_job *job = context;
    const bool exact = bench_is_exact(&job->formula, &job->result);
    /* The next contestant must not be credited with this result. */
    memset(job->result.pixels, 0, bench_image_bytes(&job->result));
    return exact;
}

bench_contestant core_job_enter(core_job *job)
{
    const bench_formula *formula = &job->formula;
    l2opt_table *table = core_table(formula->kernel);
    if (formula->map)
        core_require(
            l2opt_plan_warp(&formula->source, &job->result, formula->map, table, NULL, &job->plan));
    else
        core_require(l2opt_plan_resize(&formula->source, &job->result, table, NULL, &job->plan));
    l2opt_table_destroy(table);
    for (size_t i = 0; i < job->threads; i++)
        job->scratch[i] = bench_allocate(l2opt_plan_scratch_size(job->plan));
    return (bench_contestant){.run = run_plan, .check = check, .context = job};
}

void core_job_leave(core_job *job)
{
    l2opt_plan_destroy(job->plan);
    job->plan = NULL;
    for (size_t i = 0; i < BENCH_COUNT(job->scratch); i++) {
        free(job->scratch[i]);
        job->scratch[i] = NULL;
    }
}

static double run_from_nothing(void *context)
{
    const core_job *job = context;
    const double start = bench_now();
    l2opt_table *table = core_table(job->formula.kernel);
    core_require(l2opt_resize(&job->formula.source, &job->result, table, NULL));
    l2opt_table_destroy(table);
    return bench_now() - start;
}

bench_contestant core_job_from_nothing(core_job *job)
{
    return (bench_contestant){.run = run_from_nothing, .check = check, .context = job};
}

static void *touch_share(void *context)
{
    typedef uint64_t lane __attribute__((vector_size(16), may_alias));
    const share *own = context;
    const core_job *job = own->job;

    const size_t lanes = bench_image_bytes(&job->formula.source) / job->threads / sizeof(lane);
    const lane *source = (const lane *)job->formula.source.pixels + own->index * lanes;
    lane sum = {0};
    for (size_t i = 0; i + 4 <= lanes; i += 4)
        sum ^= (source[i] ^ source[i + 1]) ^ (source[i + 2] ^ source[i + 3]);

    /* The fill depends on the sum, so that the reading cannot be optimised away. */
    const size_t bytes = bench_image_bytes(&job->result) / job->threads;
    memset((char *)job->result.pixels + own->index * bytes, (int)((sum[0] ^ sum[1]) & 63), bytes);
    return NULL;
}

static double run_floor(void *context)
{
    return time_shares(context, touch_share);
}

bench_contestant core_job_floor(core_job *job)
{
    return (bench_contestant){.run = run_floor, .context = job};
}

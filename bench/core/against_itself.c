/* How libl2opt's cost follows the kernel, the threads and the size. */
#include "job.h"
#include "sections.h"

#include <unistd.h>

static void race_kernels(const bench_size *size)
{
    static const char *const kernels[] = {"L2Opt3", "L2Photo3", "Cubic3", "Lanczos3"};
    core_job images = core_job_create(&core_rgb16, size);
    core_job jobs[BENCH_COUNT(kernels)];
    bench_contestant contestants[BENCH_COUNT(kernels)];
    for (size_t k = 0; k < BENCH_COUNT(kernels); k++) {
        jobs[k] = images;
        jobs[k].formula.kernel = kernels[k];
        contestants[k] = core_job_enter(&jobs[k]);
        contestants[k].at_least = 0.95;
        contestants[k].at_most = 1.05;
    }
    bench_race(contestants, BENCH_COUNT(kernels));
    for (size_t k = 0; k < BENCH_COUNT(kernels); k++)
        core_job_leave(&jobs[k]);
    core_job_destroy(&images);
}

void core_kernels_section(void)
{
    bench_table("Kernels of equal support",
                "L2Opt3 | L2Photo3 | Cubic3 | Lanczos3, as a custom table");
    for (size_t s = 0; s < BENCH_SMALL; s++)
        if (bench_case("kernels/%s/%s", core_rgb16.name, bench_sizes[s].name))
            race_kernels(&bench_sizes[s]);
}

static void race_threads(const bench_size *size, bench_contestant (*enter)(core_job *),
                         double target)
{
    if (sysconf(_SC_NPROCESSORS_ONLN) < 2) {
        bench_row("skipped | skipped");
        return;
    }
    core_job one = core_job_create(&core_rgb16, size);
    core_job two = one;
    two.threads = 2;
    bench_contestant contestants[] = {enter(&two), enter(&one)};
    contestants[1].at_least = target;
    bench_race(contestants, BENCH_COUNT(contestants));
    core_job_leave(&two);
    core_job_destroy(&one);
}

void core_threads_section(void)
{
    bench_table("Two threads sharing a plan", "Two threads | One thread");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        if (bench_case("threads/%s/%s", core_rgb16.name, bench_sizes[s].name))
            race_threads(&bench_sizes[s], core_job_enter, 1.6);
        if (bench_case("threads/floor/%s", bench_sizes[s].name))
            race_threads(&bench_sizes[s], core_job_floor, 0);
    }
}

/* A job whose time is counted for each million pixels of its source. */
typedef struct scaled_job {
    core_job job;
    bench_contestant whole;
} scaled_job;

static double run_per_megapixel(void *context)
{
    const scaled_job *scaled = context;
    const l2opt_image *source = &scaled->job.formula.source;
    return scaled->whole.run(scaled->whole.context) * 1e6 /
           (double)(source->width * source->height);
}

static bool check_scaled(void *context)
{
    const scaled_job *scaled = context;
    return scaled->whole.check(scaled->whole.context);
}

static bench_contestant enter_scaled(scaled_job *scaled, const bench_size *size, size_t width)
{
    const size_t height = width * 3 / 4;
    const bench_size resized = {"", width, height, width * size->width / size->source_width,
                                height * size->height / size->source_height};
    scaled->job = core_job_create(&core_rgb16, &resized);
    scaled->whole = core_job_enter(&scaled->job);
    return (bench_contestant){run_per_megapixel, check_scaled, scaled, .at_most = 1.3};
}

void core_growth_section(void)
{
    static const struct {
        const char *name;
        size_t widths[2];
    } steps[] = {{"1.2-12MP", {1265, BENCH_WIDTH}}, {"12-120MP", {BENCH_WIDTH, 12649}}};

    bench_table("Time for each million source pixels", "Smaller | Ten times the pixels");
    for (size_t i = 0; i < BENCH_COUNT(steps); i++)
        for (size_t s = 0; s < BENCH_SMALL; s++) {
            if (!bench_case("growth/%s/%s", steps[i].name, bench_sizes[s].name))
                continue;
            scaled_job jobs[2];
            const bench_contestant contestants[] = {
                enter_scaled(&jobs[0], &bench_sizes[s], steps[i].widths[0]),
                enter_scaled(&jobs[1], &bench_sizes[s], steps[i].widths[1]),
            };
            bench_race(contestants, BENCH_COUNT(contestants));
            core_job_destroy(&jobs[0].job);
            core_job_destroy(&jobs[1].job);
        }
}

static size_t scratch_bytes(const bench_size *size, size_t times_the_height)
{
    l2opt_image source = {.channels = core_rgb16.channels, .sample = core_rgb16.sample};
    l2opt_image result = source;
    source.width = size->source_width;
    source.height = size->source_height * times_the_height;
    result.width = size->width;
    result.height = size->height * times_the_height;

    l2opt_table *table = core_table("L2Opt3");
    l2opt_plan *plan = NULL;
    core_require(l2opt_plan_resize(&source, &result, table, NULL, &plan));
    const size_t bytes = l2opt_plan_scratch_size(plan);
    l2opt_plan_destroy(plan);
    l2opt_table_destroy(table);
    return bytes;
}

void core_scratch_section(void)
{
    bench_table("Scratch memory for each thread",
                "3,000 rows | 30,000 rows | 300,000 rows | No growth");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        if (!bench_case("scratch/%s/%s", core_rgb16.name, bench_sizes[s].name))
            continue;
        const size_t low = scratch_bytes(&bench_sizes[s], 1);
        const size_t middle = scratch_bytes(&bench_sizes[s], 10);
        const size_t high = scratch_bytes(&bench_sizes[s], 100);
        bench_row("%zu KiB | %zu KiB | %zu KiB | %s", low / 1024, middle / 1024, high / 1024,
                  bench_verdict(middle <= low && high <= low));
    }
}

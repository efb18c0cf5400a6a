/* L2OptResizeImage against ResizeImage, and against itself on more threads. */
#include "../harness/process.h"
#include "sections.h"

#include <unistd.h>

static magick_job create_resize(bool alpha, size_t size)
{
    magick_job job = magick_job_create(alpha);
    job.size = &bench_sizes[size];
    return job;
}

void magick_resize_section(void)
{
    bench_table("Resizing inside MagickCore, " FLAVOUR, "L2Opt3 | Stock Lanczos");
    for (int alpha = 0; alpha <= 1; alpha++)
        for (size_t s = 0; s < BENCH_SMALL; s++) {
            if (!bench_case("resize/" FLAVOUR "/%s/%s", alpha ? "rgba" : "rgb",
                            bench_sizes[s].name))
                continue;
            magick_job job = create_resize(alpha, s);
            magick_job_race_stock(&job, RESIZE_TARGET);
        }
}

void magick_portable_section(void)
{
    bench_table("Portable C inside MagickCore, " FLAVOUR,
                "L2Opt3, L2OPT_ISA=scalar | Stock Lanczos");
    bench_cap_isa("scalar");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        if (!bench_case("portable/" FLAVOUR "/rgb/%s", bench_sizes[s].name))
            continue;
        magick_job job = create_resize(false, s);
        magick_job_race_stock(&job, 4);
    }
    bench_cap_isa(NULL);
}

static void race_threads(magick_job *one)
{
    magick_job two = *one;
    two.threads = 2;
    const bench_contestant contestants[] = {magick_job_enter(&two, 0), magick_job_enter(one, 1.6)};
    SetMagickResourceLimit(ThreadResource, 2);
    if (sysconf(_SC_NPROCESSORS_ONLN) < 2 || GetMagickResourceLimit(ThreadResource) < 2)
        bench_row("skipped | skipped");
    else
        bench_race(contestants, BENCH_COUNT(contestants));
    magick_job_destroy(one);
}

void magick_threads_section(void)
{
    bench_table("Two threads inside MagickCore, " FLAVOUR, "Two threads | One thread");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        if (!bench_case("threads/" FLAVOUR "/rgb/%s", bench_sizes[s].name))
            continue;
        magick_job job = create_resize(false, s);
        race_threads(&job);
    }
    if (bench_case("threads/" FLAVOUR "/rgb/rotate")) {
        magick_job job = magick_job_create(false);
        double map[9];
        magick_set_rotation(&job, map);
        race_threads(&job);
    }
}

/* L2OptResizeImage against ResizeImage, and against itself on more threads. */
#include "../harness/process.h"
#include "../harness/rival.h"
#include "sections.h"

#include <stdlib.h>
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

    bench_table("Halving a 64×64 icon, again and again, " FLAVOUR, "L2Photo3 | Stock Lanczos");
    if (bench_case("resize/" FLAVOUR "/icon")) {
        magick_job job = magick_job_create_resize(&magick_halved_icon, "L2Photo3");
        magick_job_race_stock(&job, 4);
    }

    static const bench_size doubled = {"200%", 2000, 1500, 4000, 3000};
    const bench_size *const enlargements[] = {&doubled, &bench_sizes[BENCH_ENLARGE]};
    bench_table("Enlarging along edges inside MagickCore, " FLAVOUR, "L2Edge | Stock Lanczos");
    for (size_t i = 0; i < BENCH_COUNT(enlargements); i++)
        if (bench_case("edge/" FLAVOUR "/%s", enlargements[i]->name)) {
            magick_job job = magick_job_create_resize(enlargements[i], "L2Edge");
            magick_job_race_stock(&job, i ? 5 : 10);
        }
}

void magick_zimg_section(void)
{
    bench_table("Inside MagickCore with the result's allocation, against zimg without it, " FLAVOUR,
                "L2Opt3 | zimg Lanczos3");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        if (!bench_case("allocating/" FLAVOUR "/rgb/%s", bench_sizes[s].name))
            continue;
        magick_job job = create_resize(false, s);
        peer_job task = {.result = job.formula.source, .support = 3};
        task.result.width = job.size->width;
        task.result.height = job.size->height;
        task.result.pixels = bench_allocate(bench_image_bytes(&task.result));
        bench_rival zimg;
        const bench_contestant contestants[] = {
            magick_job_enter(&job, 0), bench_rival_enter(&zimg, "zimg", &job.formula, task, 1)};
        bench_race(contestants, BENCH_COUNT(contestants));
        bench_rival_leave(&zimg);
        free(task.result.pixels);
        magick_job_destroy(&job);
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

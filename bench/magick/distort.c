/* L2OptDistortImage against DistortImage. The result has the size of the source. */
#include "../harness/rival.h"
#include "sections.h"

#include <math.h>
#include <stdlib.h>

/* As `-distort Barrel "0 0 0.08"`: a lens correction that enlarges the centre and reduces the
 * corners. */
static const double barrel_c = 0.08;

/* A keystone, from result to source. It enlarges the bottom and reduces the top. */
static const double keystone[9] = {1.15, 0.16, -300, 0, 1.13, 0, 0, 8e-5, 1};

void magick_set_rotation(magick_job *job, double map[9])
{
    job->method = ScaleRotateTranslateDistortion;
    job->arguments[job->argument_count++] = 17;
    bench_rotation(&job->formula.source, 17, map);
    job->formula.map = map;
}

static void race_rotation(void)
{
    magick_job job = magick_job_create(false);
    double map[9];
    magick_set_rotation(&job, map);
    magick_job stock = job;
    stock.resampler = RESAMPLER_STOCK;

    peer_job task = {.result = job.formula.source};
    task.result.pixels = bench_allocate(bench_image_bytes(&task.result));
    bench_rival opencv;
    const bench_contestant contestants[] = {
        magick_job_enter(&job, 0),
        magick_job_enter(&stock, ROTATION_TARGET),
        bench_rival_enter(&opencv, "opencv", &job.formula, task, ON_Q16(1)),
    };
    bench_race(contestants, BENCH_COUNT(contestants));
    bench_rival_leave(&opencv);
    free(task.result.pixels);
    magick_job_destroy(&job);
}

static void race_perspective(void)
{
    magick_job job = magick_job_create(false);
    job.method = PerspectiveDistortion;
    job.formula.map = keystone;
    /* ImageMagick takes pairs of points, and has pixel centres at halves. */
    for (int corner = 0; corner < 4; corner++) {
        const double x = corner & 1 ? BENCH_WIDTH : 0;
        const double y = corner & 2 ? BENCH_HEIGHT : 0;
        ref_footprint source;
        ref_project(keystone, 1, x - 0.5, y - 0.5, &source);
        job.arguments[job.argument_count++] = source.u + 0.5;
        job.arguments[job.argument_count++] = source.v + 0.5;
        job.arguments[job.argument_count++] = x;
        job.arguments[job.argument_count++] = y;
    }
    magick_job_race_stock(&job, ON_Q16(28));
}

static ref_footprint locate_in_barrel(const l2opt_image *source, double x, double y)
{
    const double centre_x = ((double)source->width - 1) / 2;
    const double centre_y = ((double)source->height - 1) / 2;
    const double dx = x - centre_x;
    const double dy = y - centre_y;
    const double radius = hypot(dx, dy);
    const double slope = barrel_c * 2 / (double)source->height;
    const double scale = slope * radius + 1 - barrel_c;
    const double bend = slope / radius;
    return (ref_footprint){centre_x + dx * scale, centre_y + dy * scale,
                           ref_stretch(scale + bend * dx * dx, bend * dx * dy, 1),
                           ref_stretch(bend * dx * dy, scale + bend * dy * dy, 1)};
}

static void race_barrel(void)
{
    magick_job job = magick_job_create(false);
    job.method = BarrelDistortion;
    job.arguments[2] = barrel_c;
    job.argument_count = 3;
    job.formula.locate = locate_in_barrel;
    magick_job_race_stock(&job, ON_Q16(20));
}

void magick_distort_section(void)
{
    bench_table("Rotating by 17° inside MagickCore, " FLAVOUR,
                "L2Opt3 | Stock Lanczos | OpenCV cubic, 4×4");
    if (bench_case("rotate/" FLAVOUR "/rgb"))
        race_rotation();

    bench_table("Other distortions inside MagickCore, " FLAVOUR, "L2Opt3 | Stock Lanczos");
    if (bench_case("distort/" FLAVOUR "/rgb/perspective"))
        race_perspective();
    if (bench_case("distort/" FLAVOUR "/rgb/barrel"))
        race_barrel();
}

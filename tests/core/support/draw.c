#include "draw.h"

const char *draw_kernel(random_state *random, size_t max_support)
{
    static const char *const usual[] = {"L2Opt1", "L2Opt2", "L2Opt3", "L2Opt3",   "L2Opt4",
                                        "Linear", "Keys",   "Cubic3", "L2Photo3", "L2Photo2"};
    size_t kernels = 1;
    while (l2opt_kernel_at(kernels))
        kernels++;
    for (;;) {
        const l2opt_kernel *kernel = random_one_in(random, 6)
                                         ? l2opt_kernel_at(random_below(random, kernels))
                                         : l2opt_kernel_find(RANDOM_ITEM(random, usual));
        if (kernel && kernel != l2opt_kernel_find("L2Edge") &&
            l2opt_kernel_support(kernel) <= max_support)
            return l2opt_kernel_name(kernel);
    }
}

double draw_blur(random_state *random)
{
    /* Further down the weights can sum to almost 0. That has its own tests. */
    return random_one_in(random, 4) ? random_scale(random, 0.6, 2.5) : 0;
}

static layout draw_layout(random_state *random)
{
    layout drawn = {0};
    drawn.padding = random_one_in(random, 2) ? random_below(random, 70) : 0;
    drawn.upside_down = random_one_in(random, 4);
    drawn.guard_start = random_one_in(random, 3);
    drawn.guard_rows = random_one_in(random, 25);
    return drawn;
}

static extent draw_extent(random_state *random, double largest)
{
    extent drawn;
    drawn.width = (size_t)random_scale(random, random_one_in(random, 3) ? 1 : 12, largest);
    drawn.height = (size_t)random_scale(random, random_one_in(random, 3) ? 1 : 12, largest);
    return drawn;
}

static job_spec draw_images(uint64_t seed, random_state *random, double largest_source,
                            double largest_result)
{
    job_spec spec = {.seed = seed};
    spec.from = draw_extent(random, largest_source);
    spec.to = draw_extent(random, largest_result);
    spec.channels = 1 + random_below(random, random_one_in(random, 6) ? 20 : 5);
    spec.sample = sample_at(random_below(random, SAMPLE_TYPES));
    if (spec.sample != L2OPT_S16 && random_one_in(random, 2))
        spec.alpha = random_one_in(random, 3) ? L2OPT_ALPHA_FIRST : L2OPT_ALPHA_LAST;
    spec.blur = draw_blur(random);
    spec.source_layout = draw_layout(random);
    spec.result_layout = draw_layout(random);
    spec.harsh = random_one_in(random, 2);
    return spec;
}

job_spec draw_resize(uint64_t seed)
{
    random_state random = {seed};
    job_spec spec = draw_images(seed, &random, 200, 150);
    spec.kernel.name = draw_kernel(&random, 32);
    if (random_one_in(&random, 10))
        spec.to.width = spec.from.width;
    if (random_one_in(&random, 10))
        spec.to.height = spec.from.height;
    return spec;
}

job_spec draw_affine(uint64_t seed)
{
    random_state random = {seed};
    job_spec spec = draw_images(seed, &random, 150, 40);
    spec.kernel.name = draw_kernel(&random, 8);
    spec.edge = (l2opt_edge)random_below(&random, 4);
    spec.background = !random_one_in(&random, 4);

    const double degrees = random_between(&random, 0, 360);
    const double zoom = random_one_in(&random, 3) ? 1 : random_scale(&random, 0.35, 4);
    spec.map = rotation(spec.from, spec.to, degrees, zoom);
    if (random_one_in(&random, 3)) {
        spec.map.m[0] *= random_between(&random, 0.5, 2);
        spec.map.m[1] *= random_between(&random, 0.5, 2);
    }
    spec.map.m[2] += random_between(&random, -0.5, 0.5) * (double)spec.from.width;
    spec.map.m[5] += random_between(&random, -0.5, 0.5) * (double)spec.from.height;
    return spec;
}

job_spec draw_perspective(uint64_t seed)
{
    job_spec spec = draw_affine(seed);
    random_state random = {seed ^ UINT32_MAX};
    /* The steeper ones have the horizon in view. */
    const double tilt = random_scale(&random, 0.001, 0.05);
    spec.map.m[6] = random_between(&random, -tilt, tilt);
    spec.map.m[7] = random_between(&random, -tilt, tilt);
    spec.kernel.name = draw_kernel(&random, 4);
    return spec;
}

job_spec draw_job(uint64_t seed)
{
    static job_spec (*const kinds[])(uint64_t) = {draw_resize, draw_affine, draw_perspective};
    return kinds[seed % COUNT(kinds)](seed);
}

double draw_antiring(random_state *random)
{
    return random_one_in(random, 3) ? random_between(random, 0.01, 1) : 1;
}

job_spec draw_job_with_options(uint64_t seed)
{
    job_spec spec = seed % 2 ? draw_resize(seed) : draw_job(seed);
    random_state random = {seed * 31 + 7};
    spec.linear_light = spec.sample != L2OPT_S16 && !random_one_in(&random, 3);
    spec.antiring = spec.linear_light && random_one_in(&random, 2) ? 0 : draw_antiring(&random);
    return spec;
}

job_spec draw_conversion(uint64_t seed)
{
    job_spec spec = seed % 2 ? draw_job_with_options(seed) : draw_resize(seed);
    random_state random = {seed * 37 + 11};
    do
        spec.result_sample = sample_at(random_below(&random, SAMPLE_TYPES));
    while (spec.result_sample == L2OPT_S16 && (spec.alpha || spec.linear_light));
    return spec;
}

job_spec draw_stream(uint64_t seed)
{
    job_spec spec = draw_conversion(seed);
    random_state random = {seed * 41 + 13};
    const size_t factor = (size_t)random_scale(&random, 1, 9);
    spec.from.height *= factor;
    if (!random_one_in(&random, 4))
        spec.to.height *= factor;
    spec.channels = 1 + (spec.channels - 1) % 5;
    return spec;
}

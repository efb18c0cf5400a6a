#include "formula.h"

#include "harness.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Pixels are sampled on a grid of this many a side, which takes in the edges and corners. */
enum {
    GRID = 14,
    MAX_CHANNELS = 4
};

typedef struct errors {
    double worst_steps, mean_of_range;
} errors;

double bench_lanczos3(double x, void *unused)
{
    (void)unused;
    return x == 0 ? 1 : 3 * sin(M_PI * x) * sin(M_PI * x / 3) / (M_PI * M_PI * x * x);
}

static size_t clamp(ptrdiff_t position, size_t size)
{
    if (position < 0)
        return 0;
    return (size_t)position < size ? (size_t)position : size - 1;
}

static void read_pixel(const void *context, ptrdiff_t x, ptrdiff_t y, double *pixel)
{
    const l2opt_image *image = context;
    const size_t first =
        (clamp(y, image->height) * image->width + clamp(x, image->width)) * image->channels;
    for (size_t c = 0; c < image->channels; c++) {
        if (image->sample == L2OPT_U8)
            pixel[c] = ((const uint8_t *)image->pixels)[first + c];
        else if (image->sample == L2OPT_F32)
            pixel[c] = ((const float *)image->pixels)[first + c];
        else
            pixel[c] = ((const uint16_t *)image->pixels)[first + c];
    }
}

static ref_source source_of(const bench_formula *formula)
{
    const l2opt_image *image = &formula->source;
    const ref_format format = {
        .channels = image->channels,
        .maximum = formula->white,
        .integer = image->sample != L2OPT_F32,
        .has_alpha = image->alpha == L2OPT_ALPHA_LAST,
        .alpha = image->channels - 1,
        .end_srgb =
            formula->linear_light ? image->channels - (image->alpha == L2OPT_ALPHA_LAST) : 0,
        .antiring = formula->antiring,
    };
    return (ref_source){format, image->width, image->height, read_pixel, image};
}

static void compute_pixel(const bench_formula *formula, const ref_kernel *kernel,
                          const l2opt_image *result, size_t x, size_t y, double *pixel)
{
    const ref_source source = source_of(formula);
    ref_footprint footprint;
    if (!formula->map && !formula->locate) {
        ref_resize_pixel(&source, result->width, result->height, kernel, 1, x, y, pixel);
        return;
    }
    if (formula->locate)
        footprint = formula->locate(&formula->source, (double)x, (double)y);
    else if (!ref_project(formula->map, 1, (double)x, (double)y, &footprint))
        bench_fail("the map has a horizon");
    ref_sample(&source, kernel, &footprint, pixel);
}

static errors measure(const bench_formula *formula, const l2opt_image *result)
{
    ref_kernel *kernel = strcmp(formula->kernel, "Lanczos3") == 0
                             ? ref_kernel_create_custom(bench_lanczos3, NULL, 3)
                             : ref_kernel_create(formula->kernel);
    const ref_format format = source_of(formula).format;
    errors found = {0, 0};
    for (size_t i = 0; i < (size_t)GRID * GRID; i++) {
        const size_t x = i % GRID * (result->width - 1) / (GRID - 1);
        const size_t y = i / GRID * (result->height - 1) / (GRID - 1);
        double exact[MAX_CHANNELS] = {0};
        double actual[MAX_CHANNELS] = {0};
        compute_pixel(formula, kernel, result, x, y, exact);
        read_pixel(result, (ptrdiff_t)x, (ptrdiff_t)y, actual);
        found.worst_steps = fmax(found.worst_steps, ref_pixel_error(&format, exact, actual));
        for (size_t c = 0; c < format.channels; c++)
            found.mean_of_range += fabs(exact[c] - actual[c]);
    }
    found.mean_of_range /= formula->white * GRID * GRID * (double)format.channels;
    ref_kernel_destroy(kernel);
    return found;
}

bool bench_is_exact(const bench_formula *formula, const l2opt_image *result)
{
    const double steps = measure(formula, result).worst_steps;
    const ref_format format = source_of(formula).format;
    if (steps > ref_tolerance(&format))
        fprintf(stderr, "bench: a pixel is %.2f steps from the formula\n", steps);
    return steps <= ref_tolerance(&format);
}

bool bench_is_alike(const bench_formula *formula, const l2opt_image *result)
{
    const double error = measure(formula, result).mean_of_range;
    const bool alike = error <= 0.04;
    if (!alike)
        fprintf(stderr, "bench: the mean error is %.1f%% of the range\n", 100 * error);
    return alike;
}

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

static size_t on_grid(size_t index, size_t size)
{
    return index * (size - 1) / (GRID - 1);
}

static errors measure(const bench_formula *formula, const l2opt_image *result)
{
    ref_kernel *kernel = strcmp(formula->kernel, "Lanczos3") == 0
                             ? ref_kernel_create_custom(bench_lanczos3, NULL, 3)
                             : ref_kernel_create(formula->kernel);
    const ref_format format = source_of(formula).format;
    errors found = {0, 0};
    for (size_t i = 0; i < (size_t)GRID * GRID; i++) {
        const size_t x = on_grid(i % GRID, result->width);
        const size_t y = on_grid(i / GRID, result->height);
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

/* A part of a doubled image, at its place in the whole. */
typedef struct patch {
    ref_image doubled;
    ptrdiff_t left, top;
} patch;

static void read_patch(const void *context, ptrdiff_t x, ptrdiff_t y, double *pixel)
{
    const patch *part = context;
    memcpy(pixel, ref_pixel(&part->doubled, (size_t)(x - part->left), (size_t)(y - part->top)),
           part->doubled.format.channels * sizeof *pixel);
}

/* For one doubling of an opaque image and a last step: the error at a pixel, beyond a step, as a
 * share of the range of the window that it lies in. */
static double edge_error(const bench_formula *formula, const ref_kernel *kernel,
                         const l2opt_image *result, size_t x, size_t y)
{
    enum {
        REACH = 6
    };
    const ref_source source = source_of(formula);
    const ptrdiff_t left = (ptrdiff_t)((2 * x + 1) * source.width / (2 * result->width)) - REACH;
    const ptrdiff_t top = (ptrdiff_t)((2 * y + 1) * source.height / (2 * result->height)) - REACH;
    ref_image part = ref_image_create(&source.format, 2 * REACH + 1, 2 * REACH + 1), ranges;
    for (size_t i = 0; i < part.width * part.height; i++)
        read_pixel(source.context, left + (ptrdiff_t)(i % part.width),
                   top + (ptrdiff_t)(i / part.width), part.samples + i * part.format.channels);
    patch around = {ref_double(&part, &ranges), 2 * left, 2 * top};
    const ref_source doubled = {source.format, 2 * source.width, 2 * source.height, read_patch,
                                &around};
    double exact[MAX_CHANNELS] = {0}, actual[MAX_CHANNELS] = {0}, worst = 0;
    ref_resize_pixel(&doubled, result->width, result->height, kernel, 1, x, y, exact);
    ref_clamp(&source.format, exact);
    read_pixel(result, (ptrdiff_t)x, (ptrdiff_t)y, actual);
    for (size_t c = 0; c < source.format.channels; c++)
        worst = fmax(worst, (fabs(exact[c] - actual[c]) - 1) / ref_pixel(&ranges, REACH, REACH)[c]);
    ref_image_destroy(&part);
    ref_image_destroy(&ranges);
    ref_image_destroy(&around.doubled);
    return worst;
}

static bool follows_edges(const bench_formula *formula, const l2opt_image *result)
{
    ref_kernel *kernel = ref_kernel_create(formula->kernel);
    double worst = 0;
    for (size_t i = 0; i < (size_t)GRID * GRID; i++)
        worst = fmax(worst, edge_error(formula, kernel, result, on_grid(i % GRID, result->width),
                                       on_grid(i / GRID, result->height)));
    ref_kernel_destroy(kernel);
    if (worst > 0.05)
        fprintf(stderr, "bench: a pixel is %.1f%% of its window's range off\n", 100 * worst);
    return worst <= 0.05;
}

bool bench_is_exact(const bench_formula *formula, const l2opt_image *result)
{
    if (strcmp(formula->kernel, "L2Edge") == 0)
        return follows_edges(formula, result);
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

#include "stock_filters.h"

#include "kernel/kernel.h"

#include <math.h>
#include <string.h>

static double box(double x, void *filter)
{
    (void)x;
    (void)filter;
    return 1;
}

static double triangle(double x, void *filter)
{
    (void)filter;
    return fmax(1 - x, 0);
}

static double sinc(double x)
{
    return x == 0 ? 1 : sin(L2_PI * x) / (L2_PI * x);
}

static double lanczos(double x, void *filter)
{
    return sinc(x) * sinc(x / ((const l2_stock_filter *)filter)->support);
}

/* Mitchell and Netravali's family. */
static double cubic(double x, void *filter)
{
    const double b = ((const l2_stock_filter *)filter)->b, c = ((const l2_stock_filter *)filter)->c;
    if (x < 1)
        return (((12 - 9 * b - 6 * c) * x + 12 * b + 6 * c - 18) * x * x + 6 - 2 * b) / 6;
    return x < 2 ? (2 - x) * (2 - x) * (b * (2 - x) / 6 - c * (x - 1)) : 0;
}

/* Costella's Magic Kernel is the quadratic B-spline. Its Sharp forms convolve it with a few taps.
 */
static double magic_kernel(double x)
{
    x = fabs(x);
    return x < 0.5 ? 0.75 - x * x : x < 1.5 ? (1.5 - x) * (1.5 - x) / 2 : 0;
}

static double sharpened(double x, const double *taps, size_t count)
{
    double sum = taps[0] * magic_kernel(x);
    for (size_t k = 1; k < count; k++)
        sum += taps[k] * (magic_kernel(x - (double)k) + magic_kernel(x + (double)k));
    return sum;
}

static double magic_sharp_2013(double x, void *filter)
{
    (void)filter;
    return sharpened(x, (const double[]){6, -1}, 2) / 4;
}

static double magic_sharp_2021(double x, void *filter)
{
    (void)filter;
    return sharpened(x, (const double[]){204, -35, 6, -1}, 4) / 144;
}

static const l2_stock_filter filters[] = {
    {"Box", box, 0.5, 1, 0, 0},
    {"Triangle", triangle, 1, 1, 0, 0},
    {"Hermite", cubic, 1, 1, 0, 0},
    {"Catrom", cubic, 2, 1, 0, 0.5},
    {"Mitchell", cubic, 2, 1, 1.0 / 3, 1.0 / 3},
    {"Cubic", cubic, 2, 1, 1, 0},
    {"Spline", cubic, 2, 1, 1, 0},
    {"Robidoux", cubic, 2, 1, 0.37821575509399867, 0.31089212245300067},
    {"RobidouxSharp", cubic, 2, 1, 0.2620145123990142, 0.3689927438004929},
    {"Lanczos", lanczos, 3, 1, 0, 0},
    {"LanczosRadius", lanczos, 3, 1, 0, 0},
    {"LanczosSharp", lanczos, 3, 0.9812505644269356, 0, 0},
    {"Lanczos2", lanczos, 2, 1, 0, 0},
    {"Lanczos2Sharp", lanczos, 2, 0.9549963639785485, 0, 0},
    {"MagicKernelSharp2013", magic_sharp_2013, 2.5, 1, 0, 0},
    {"MagicKernelSharp2021", magic_sharp_2021, 4.5, 1, 0, 0},
};

const l2_stock_filter *l2_stock_filter_find(const char *name)
{
    for (size_t i = 0; i < sizeof filters / sizeof *filters; i++)
        if (strcmp(name, filters[i].name) == 0)
            return &filters[i];
    return NULL;
}

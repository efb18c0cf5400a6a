#include "kernel/shapes.h"

#include "kernel/kernel.h"

#include <math.h>

/* The filter's support is all that ends it. */
double l2_box(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    (void)x;
    return 1;
}

double l2_triangle(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return fmax(1 - x, 0);
}

/* The quadratic B-spline. */
double l2_quadratic(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    x = fabs(x);
    return x < 0.5 ? 0.75 - x * x : x < 1.5 ? (1.5 - x) * (1.5 - x) / 2 : 0;
}

/* Mitchell and Netravali's family. */
double l2_cubic(double x, const l2_shape_parameters *parameters)
{
    const double b = parameters->b, c = parameters->c;
    if (x < 1)
        return (((12 - 9 * b - 6 * c) * x + 12 * b + 6 * c - 18) * x * x + 6 - 2 * b) / 6;
    return x < 2 ? (2 - x) * (2 - x) * (b * (2 - x) / 6 - c * (x - 1)) : 0;
}

double l2_gaussian(double x, const l2_shape_parameters *parameters)
{
    return exp(-x * x / fmax(2 * parameters->sigma * parameters->sigma, 1e-12));
}

/* The polynomial that is 1 at 0, and 0 at the other whole numbers within the window around x. */
double l2_lagrange(double x, const l2_shape_parameters *parameters)
{
    if (x > parameters->support)
        return 0;
    const long points = (long)(2 * parameters->window_support);
    const double last = floor(parameters->window_support + x);
    double product = 1;
    for (long i = 0; i < points; i++) {
        const double node = last - (double)i;
        product *= node == 0 ? 1 : 1 - x / node;
    }
    return product;
}

/* The natural cubic spline through the nearest 4, 6 or 8 points: Spline16, Spline36 or Spline64. */
double l2_natural_spline(double x, const l2_shape_parameters *parameters)
{
    const size_t half = parameters->support <= 2 ? 2 : parameters->support <= 3 ? 3 : 4;
    if (x >= (double)half)
        return 0;
    /* x lies between points `left` and left + 1, and the impulse is at point `one`. */
    const size_t points = 2 * half, left = half - 1, one = left - (size_t)x;
    /* The second derivatives, by elimination on m[i - 1] + 4 m[i] + m[i + 1] = 6 y''[i]. */
    double m[8] = {0}, pivots[8] = {0};
    for (size_t i = 1; i + 1 < points; i++) {
        pivots[i] = 1 / (4 - pivots[i - 1]);
        m[i] = (6 * ((i - 1 == one) - 2 * (i == one) + (i + 1 == one)) - m[i - 1]) * pivots[i];
    }
    for (size_t i = points - 2; i > 0; i--)
        m[i] -= pivots[i] * m[i + 1];
    const double t = x - floor(x), u = 1 - t;
    return (one == left) * u + (m[left] * (u * u * u - u) + m[left + 1] * (t * t * t - t)) / 6;
}

/* Costella's Magic Kernel is the quadratic B-spline. Its Sharp forms convolve it with a few taps.
 */
static double sharpened(double x, const double *taps, size_t count)
{
    double sum = taps[0] * l2_quadratic(x, NULL);
    for (size_t k = 1; k < count; k++)
        sum += taps[k] * (l2_quadratic(x - (double)k, NULL) + l2_quadratic(x + (double)k, NULL));
    return sum;
}

double l2_magic_sharp_2013(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return sharpened(x, (const double[]){6, -1}, 2) / 4;
}

double l2_magic_sharp_2021(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return sharpened(x, (const double[]){204, -35, 6, -1}, 4) / 144;
}

double l2_sinc_shape(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return x == 0 ? 1 : sin(L2_PI * x) / (L2_PI * x);
}

double l2_jinc(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return x == 0 ? L2_PI / 2 : j1(L2_PI * x) / x;
}

double l2_jinc_zero(double lobes)
{
    /* Newton's method on J1, whose zeros are near these. */
    double z = L2_PI * (lobes + 0.25);
    for (size_t i = 0; i < 5; i++)
        z -= j1(z) / (j0(z) - j1(z) / z);
    return z / L2_PI;
}

double l2_blackman(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return 0.42 + 0.5 * cos(L2_PI * x) + 0.08 * cos(2 * L2_PI * x);
}

double l2_bohman(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return (1 - x) * cos(L2_PI * x) + fabs(sin(L2_PI * x)) / L2_PI;
}

double l2_cosine(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return cos(L2_PI / 2 * x);
}

double l2_hamming(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return 0.54 + 0.46 * cos(L2_PI * x);
}

double l2_hann(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return 0.5 + 0.5 * cos(L2_PI * x);
}

/* The modified Bessel function I0, of twice the root of its argument. */
static double bessel_series(double quarter_square)
{
    double sum = 1, term = 1;
    for (size_t k = 1; term > 1e-13 * sum; k++) {
        term *= quarter_square / (double)(k * k);
        sum += term;
    }
    return sum;
}

double l2_kaiser(double x, const l2_shape_parameters *parameters)
{
    const double peak = parameters->beta * parameters->beta / 4;
    return bessel_series(peak * fmax(1 - x * x, 0)) / bessel_series(peak);
}

double l2_welch(double x, const l2_shape_parameters *parameters)
{
    (void)parameters;
    return fmax(1 - x * x, 0);
}

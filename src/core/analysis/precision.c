#include "analysis/precision.h"

#include <math.h>

enum {
    PHASES = 512
};

/* Small enough for derivatives good to four digits, and large enough to keep rounding out. */
static const double difference_step = 0x1p-15;

/* The safe bounds allow this much for extremes that were found on a grid, by differences. */
static const double grid_margin = 1.01;

/* What rounding in double may add to the error of a phase's taps, whatever the table's size. */
static const double rounding = 0x1p-42;

l2_extremes l2_kernel_extremes(const l2opt_kernel *kernel)
{
    const size_t count = 2 * kernel->support;
    const double step = difference_step;
    l2_extremes largest = {.support = kernel->support,
                           .height = fabs(l2opt_kernel_value(kernel, 0))};
    double slopes[2 * L2_MAX_SUPPORT] = {0};
    for (size_t p = 0; p <= PHASES; p++) {
        const double phase = fmin(fmax((double)p / PHASES, step), 1 - 2 * step);
        double before[2 * L2_MAX_SUPPORT], at[2 * L2_MAX_SUPPORT], after[2 * L2_MAX_SUPPORT];
        kernel->taps(kernel->support, phase - step, before);
        kernel->taps(kernel->support, phase, at);
        kernel->taps(kernel->support, phase + step, after);
        double tap_sum = 0, curvature_sum = 0;
        for (size_t i = 0; i < count; i++) {
            largest.height = fmax(largest.height, fabs(at[i]));
            slopes[i] = fmax(slopes[i], fabs(after[i] - before[i]) / (2 * step));
            tap_sum += fabs(at[i]);
            curvature_sum += fabs(after[i] - 2 * at[i] + before[i]) / (step * step);
        }
        largest.tap_sum = fmax(largest.tap_sum, tap_sum);
        largest.curvature_sum = fmax(largest.curvature_sum, curvature_sum);
    }
    for (size_t i = 0; i < count; i++) {
        largest.slope = fmax(largest.slope, slopes[i]);
        largest.slope_sum += slopes[i];
    }
    return largest;
}

/* (base + excess)^D - base^D, the growth of an error over D axes (Lemma 1). */
static double compound(double base, double excess, double dimensions)
{
    return pow(base, dimensions) * expm1(dimensions * log1p(excess / base));
}

/* The largest error, as a share of the signal's range, if the errors of one axis's weights add up
 * to `weight_error` in magnitude. They sum to 0, so only half of them can pull one way. */
static double safe_error(double tap_sum, double weight_error, double dimensions)
{
    return compound(tap_sum, weight_error + rounding, dimensions) / 2;
}

static double relative_error(const l2_extremes *kernel, l2_bound bound, double size,
                             double dimensions)
{
    const double paper_taps = pow((double)kernel->support + 1, dimensions);
    const double tap_sum = grid_margin * kernel->tap_sum;
    switch (bound) {
    case L2_BOUND_PAPER:
        return paper_taps * compound(kernel->height, kernel->slope / size, dimensions);
    case L2_BOUND_ASYMPTOTIC:
        return paper_taps * pow(kernel->height, dimensions - 1) * dimensions * kernel->slope / size;
    case L2_BOUND_NEAREST: {
        /* Midway between entries, taps round in different directions and no longer sum to 1.
         * Scaling them back spreads that error over all of them. */
        const double read = grid_margin * kernel->slope_sum / (2 * size);
        return read < 1 ? safe_error(tap_sum, read * (1 + tap_sum) / (1 - read), dimensions)
                        : INFINITY;
    }
    case L2_BOUND_LINEAR:
        return safe_error(tap_sum, grid_margin * kernel->curvature_sum / (8 * size * size),
                          dimensions);
    }
    return INFINITY;
}

double l2_permissible_bits(const l2_extremes *kernel, l2_bound bound, uint64_t table_size,
                           size_t dimensions)
{
    return -log2(2 * relative_error(kernel, bound, (double)table_size, (double)dimensions));
}

uint64_t l2_required_table_size(const l2_extremes *kernel, l2_bound bound, double bits,
                                size_t dimensions)
{
    uint64_t too_small = 0, enough = UINT64_C(1) << 53;
    if (!(l2_permissible_bits(kernel, bound, enough, dimensions) >= bits))
        return 0;
    while (enough - too_small > 1) {
        const uint64_t middle = (too_small + enough) / 2;
        if (l2_permissible_bits(kernel, bound, middle, dimensions) >= bits)
            enough = middle;
        else
            too_small = middle;
    }
    return enough;
}

/* Theorem 2, and the safe bounds against the worst signals that can be built. */
#include "suites.h"

#include "analysis/precision.h"
#include "kernel/table.h"

#include <math.h>
#include <stdbool.h>

enum {
    MAX_TAPS = 256
};

START_TEST(extremes_match_their_closed_forms)
{
    const l2_extremes linear = l2_kernel_extremes(kernel_named("Linear"));
    ck_assert_double_eq_tol(linear.height, 1, 1e-9);
    ck_assert_double_eq_tol(linear.slope, 1, 1e-9);
    ck_assert_double_eq_tol(linear.curvature_sum, 0, 1e-6);

    /* Keys is steepest at 5/9, and its outer piece at 1. At phase 0, h'' is -5, 4, 2 and -1. */
    const l2_extremes keys = l2_kernel_extremes(kernel_named("Keys"));
    ck_assert_double_eq_tol(keys.slope, 25.0 / 18, 1e-4);
    ck_assert_double_eq_tol(keys.slope_sum, 2 * (25.0 / 18 + 0.5), 1e-3);
    ck_assert_double_eq_tol(keys.tap_sum, 1.25, 1e-9);
    ck_assert_double_eq_tol(keys.curvature_sum, 12, 1e-2);

    /* L2Opt2 rises above 1 before it falls. */
    const l2_extremes optimal = l2_kernel_extremes(kernel_named("L2Opt2"));
    ck_assert_double_gt(optimal.height, 1.001);
    ck_assert_double_lt(optimal.height, 1.1);
}
END_TEST

START_TEST(paper_bound_is_eq_16)
{
    const l2_extremes kernel = {.support = 3, .height = 1.1, .slope = 1.4};
    const double printed =
        -log2(2 * pow(4, _i) * pow(1.1, _i) * (pow(1 + 1.4 / (1.1 * 50), _i) - 1));
    ck_assert_double_eq_tol(l2_permissible_bits(&kernel, L2_BOUND_PAPER, 50, (size_t)_i), printed,
                            1e-10);
    ck_assert_double_eq_tol(l2_permissible_bits(&kernel, L2_BOUND_ASYMPTOTIC, 1000000, (size_t)_i),
                            l2_permissible_bits(&kernel, L2_BOUND_PAPER, 1000000, (size_t)_i),
                            1e-4);
}
END_TEST

START_TEST(eq_16_does_not_give_8_bits_at_1000_entries)
{
    const char *const names[] = {"L2Opt1", "L2Opt2", "L2Opt3"};
    const double independent[] = {5.6, 4.3, 3.5};
    const l2_extremes kernel = l2_kernel_extremes(kernel_named(names[_i]));
    ck_assert_double_eq_tol(l2_permissible_bits(&kernel, L2_BOUND_PAPER, 1000, 2), independent[_i],
                            0.1);
}
END_TEST

START_TEST(required_size_is_the_least_that_suffices)
{
    const l2_bound bound = (l2_bound)_i;
    const l2_extremes kernel = l2_kernel_extremes(kernel_named("L2Opt3"));
    for (size_t dimensions = 1; dimensions <= L2OPT_MAX_DIMENSIONS; dimensions++)
        for (int bits = 1; bits <= 24; bits++) {
            const uint64_t size = l2_required_table_size(&kernel, bound, bits, dimensions);
            ck_assert_uint_gt(size, 1);
            ck_assert_double_ge(l2_permissible_bits(&kernel, bound, size, dimensions), bits);
            ck_assert_double_lt(l2_permissible_bits(&kernel, bound, size - 1, dimensions), bits);
        }
    ck_assert_uint_eq(l2_required_table_size(&kernel, bound, 64, 2), 0);
}
END_TEST

/* One axis's weights, from the formula and from the table, each scaled to sum to 1. */
typedef struct weights {
    size_t count;
    double exact[MAX_TAPS], tabulated[MAX_TAPS];
} weights;

/* Samples before `first` lie beyond the image, and are dropped. */
static weights weigh(const l2opt_kernel *kernel, const l2opt_table *table, double position,
                     double stretch, int first)
{
    weights axis = {0};
    const double reach = (double)kernel->support * stretch;
    double exact_sum = 0, tabulated_sum = 0;
    for (int k = (int)fmax(first, ceil(position - reach)); k < position + reach; k++) {
        const double x = (k - position) / stretch;
        exact_sum += axis.exact[axis.count] = l2opt_kernel_value(kernel, x);
        tabulated_sum += axis.tabulated[axis.count++] = l2opt_table_value(table, x);
    }
    for (size_t i = 0; i < axis.count; i++) {
        axis.exact[i] /= exact_sum;
        axis.tabulated[i] /= tabulated_sum;
    }
    return axis;
}

/* The worst signal is 1 wherever the table weighs too much and 0 elsewhere. This is its error, with
 * the same weights on every axis. */
static double worst_error(const weights *axis, size_t dimensions)
{
    if (axis->count == 0)
        return INFINITY;
    const size_t samples = (size_t)lround(pow((double)axis->count, (double)dimensions));
    double error = 0;
    for (size_t sample = 0; sample < samples; sample++) {
        double exact = 1, tabulated = 1;
        for (size_t d = 0, rest = sample; d < dimensions; d++, rest /= axis->count) {
            exact *= axis->exact[rest % axis->count];
            tabulated *= axis->tabulated[rest % axis->count];
        }
        error += tabulated <= exact ? 0 : tabulated - exact;
    }
    return isnan(error) ? INFINITY : error; /* which fmax would drop */
}

/* A table is worst midway between its entries. The ties there are tried, and both sides of them. */
static double measured_bits(const l2opt_kernel *kernel, size_t size, l2opt_lookup lookup,
                            size_t dimensions)
{
    l2opt_table *table;
    ck_assert_int_eq(l2opt_table_create(kernel, size, lookup, &table), L2OPT_OK);
    double worst = 0;
    for (size_t entry = 0; 2 * entry < size; entry += 1 + size / 32)
        for (int side = -1; side <= 1; side++) {
            const double phase = ((double)entry + 0.5 + side * 1e-6) / (double)size;
            const weights axis = weigh(kernel, table, phase, 1, -MAX_TAPS);
            worst = fmax(worst, worst_error(&axis, dimensions));
        }
    l2opt_table_destroy(table);
    return -log2(2 * worst);
}

START_TEST(safe_bounds_hold_and_are_close)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    const l2_extremes extremes = l2_kernel_extremes(kernel);
    const size_t sizes[] = {3, 64, 1000}, most_dimensions = kernel->support <= 4 ? 3 : 2;
    for (int i = 0; i < COUNT(sizes); i++)
        for (size_t dimensions = 1; dimensions <= most_dimensions; dimensions++) {
            const size_t size = sizes[i];
            const double nearest_slack =
                measured_bits(kernel, size, L2OPT_LOOKUP_NEAREST, dimensions) -
                l2_permissible_bits(&extremes, L2_BOUND_NEAREST, size, dimensions);
            const double linear_slack =
                measured_bits(kernel, size, L2OPT_LOOKUP_LINEAR, dimensions) -
                l2_permissible_bits(&extremes, L2_BOUND_LINEAR, size, dimensions);
            ck_assert_double_ge(nearest_slack, 0);
            ck_assert_double_ge(linear_slack, 0);
            if (size == 1000) {
                ck_assert_double_lt(nearest_slack, 4.5);
                /* Linear's interpolated table has no error but rounding. */
                ck_assert(linear_slack < 2 || kernel == kernel_named("Linear"));
            }
        }
}
END_TEST

static bool gives_17_bits(const l2opt_kernel *kernel, size_t size)
{
    const l2_extremes extremes = l2_kernel_extremes(kernel);
    return l2_permissible_bits(&extremes, L2_BOUND_LINEAR, size, 2) >= 17;
}

START_TEST(default_size_follows_from_the_safe_bound)
{
    const size_t support = (size_t)_i, size = l2_default_table_size(_i);
    bool half_would_do = true;
    for (size_t i = 0; l2opt_kernel_at(i); i++)
        if (l2opt_kernel_at(i)->support == support) {
            ck_assert(gives_17_bits(l2opt_kernel_at(i), size));
            half_would_do &= gives_17_bits(l2opt_kernel_at(i), size / 2);
        }
    /* Support 1 shares a size with its neighbours, for the sake of callers' own functions. */
    ck_assert(!half_would_do || support == 1);
}
END_TEST

/* The bound is proved for Eq. 3. A resize also stretches the kernel, and cuts it at the edges. */
START_TEST(default_size_serves_reductions_and_edges)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    l2opt_table *table;
    ck_assert_int_eq(l2opt_table_create(kernel, 0, L2OPT_LOOKUP_LINEAR, &table), L2OPT_OK);
    const double stretches[] = {1, 1.0009765625, 1.25, 2};
    double worst = 0;
    for (int i = 0; i < COUNT(stretches); i++)
        for (int step = 0; step < 24; step++) {
            const double from_edge = (2 * step * step * step + 0.5) / (double)table->size;
            const weights axis = weigh(kernel, table, from_edge - 0.5, stretches[i], 0);
            worst = fmax(worst, worst_error(&axis, 2));
        }
    l2opt_table_destroy(table);
    ck_assert_double_lt(65535 * worst, 0.25);
}
END_TEST

void add_precision_tests(TCase *tests)
{
    tcase_add_test(tests, extremes_match_their_closed_forms);
    tcase_add_loop_test(tests, paper_bound_is_eq_16, 1, 4);
    tcase_add_loop_test(tests, eq_16_does_not_give_8_bits_at_1000_entries, 0, 3);
    tcase_add_loop_test(tests, required_size_is_the_least_that_suffices, 0, L2_BOUND_LINEAR + 1);
    tcase_add_loop_test(tests, safe_bounds_hold_and_are_close, 0, kernel_count());
    tcase_add_loop_test(tests, default_size_follows_from_the_safe_bound, 1, L2_MAX_SUPPORT + 1);
    tcase_add_loop_test(tests, default_size_serves_reductions_and_edges, 0, kernel_count());
}

/* The kernels' values, their names, and the conditions that the paper sets on all of them. */
#include "suites.h"

#include "analysis/spectrum.h"
#include "reference/known_values.h"
#include "reference/reference.h"

#include <math.h>

START_TEST(has_known_values)
{
    for (int i = 0; i < COUNT(known_at); i++)
        ck_assert_double_eq_tol(l2opt_kernel_value(kernel_named(known[_i].name), known_at[i]),
                                known[_i].values[i], known[_i].tolerance);
}
END_TEST

START_TEST(equals_the_reference)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    ref_kernel *model = ref_kernel_create(kernel->name);
    ck_assert_ptr_nonnull(model);
    for (int i = 0; i <= 101; i++) {
        const double x = (double)kernel->support * i / 101;
        const double error = fabs(l2opt_kernel_value(kernel, x) - ref_kernel_value(model, x));
        ck_assert_msg(error < 1e-10, "%s is off by %g at %g", kernel->name, error, x);
    }
    ref_kernel_destroy(model);
}
END_TEST

/* Eq. 2. The two halves of a phase's taps are computed apart, so their symmetry is a real check. */
START_TEST(is_even_and_ends_at_its_support)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    const double support = (double)kernel->support;
    for (int step = 0; step < 7; step++) {
        double taps[2 * L2_MAX_SUPPORT];
        kernel->taps(kernel->support, step / 7.0, taps);
        for (size_t i = 0; i < 2 * kernel->support; i++) {
            const double x = (double)i + 1 - support - step / 7.0;
            ck_assert_double_eq_tol(taps[i], l2opt_kernel_value(kernel, x), 1e-13);
            ck_assert_double_eq(l2opt_kernel_value(kernel, -x), l2opt_kernel_value(kernel, x));
        }
        ck_assert_double_eq(l2opt_kernel_value(kernel, support + step / 7.0), 0);
    }
    ck_assert_double_ne(l2opt_kernel_value(kernel, support - 0.5), 0);
}
END_TEST

/* Eq. 4, and the continuity that Theorem 1 adds. */
START_TEST(interpolates_and_sums_to_one)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    const int support = (int)kernel->support;
    for (int n = -support; n <= support; n++) {
        ck_assert_double_eq(l2opt_kernel_value(kernel, n), n == 0);
        ck_assert_double_eq_tol(l2opt_kernel_value(kernel, n + 1e-12), n == 0, 1e-11);
    }
    for (int step = 0; step <= 37; step++) {
        double sum = 0;
        for (int k = -support; k <= support; k++)
            sum += l2opt_kernel_value(kernel, step / 37.0 + k);
        ck_assert_double_eq_tol(sum, 1, 1e-12);
    }
}
END_TEST

/* The library uses a shorter form than Eq. 8, which is spelt out here as printed. */
START_TEST(aliasing_term_is_eq_8)
{
    const l2opt_kernel *kernel = l2_family_member(l2_family_of("L2Opt"), (size_t)_i);
    for (int n = 0; n < _i; n++) {
        const double x = n + (n + 1.0) / (_i + 2);
        double sum = 0;
        for (int k = 0; k < 2 * _i; k++) {
            const double argument = pow(-1, k) * x + floor((k + 1) / 2.0) - pow(-1, k) * n;
            sum += sin(M_PI * argument) / (M_PI * argument);
        }
        ck_assert_double_eq_tol(l2_aliasing_term(kernel, x), (1 - sum) / (2 * _i), 1e-14);
    }
}
END_TEST

static const struct {
    const char *typed, *meant;
} misspelt[] = {
    {"L2Op3", "L2Opt3"}, {"l2foto8", "L2Photo8"},    {"keyes", "Keys"},
    {"Cubic", "Cubic3"}, {"L2Phot016", "L2Photo16"}, {"bilinear", "Linear"},
};

START_TEST(suggests_the_nearest_name)
{
    ck_assert_ptr_null(l2_kernel_or_default_member(misspelt[_i].typed));
    ck_assert_str_eq(l2_nearest_kernel(misspelt[_i].typed)->name, misspelt[_i].meant);
}
END_TEST

START_TEST(family_names_mean_support_3)
{
    ck_assert_ptr_eq(l2_kernel_or_default_member("l2opt"), kernel_named("L2Opt3"));
    ck_assert_ptr_eq(l2_kernel_or_default_member("L2PHOTO"), kernel_named("L2Photo3"));
    ck_assert_ptr_eq(l2_family_member(l2_family_of("L2Photo"), 32), kernel_named("L2Photo32"));
    ck_assert_ptr_null(l2_family_member(l2_family_of("L2Photo"), 1));
    ck_assert_ptr_null(l2_kernel_or_default_member("L2Photo33"));
    ck_assert_ptr_null(l2_kernel_or_default_member(""));
}
END_TEST

void add_kernel_tests(TCase *tests)
{
    tcase_add_loop_test(tests, has_known_values, 0, COUNT(known));
    tcase_add_loop_test(tests, equals_the_reference, 0, kernel_count());
    tcase_add_loop_test(tests, is_even_and_ends_at_its_support, 0, kernel_count());
    tcase_add_loop_test(tests, interpolates_and_sums_to_one, 0, kernel_count());
    tcase_add_loop_test(tests, aliasing_term_is_eq_8, 1, L2_MAX_SUPPORT + 1);
    tcase_add_loop_test(tests, suggests_the_nearest_name, 0, COUNT(misspelt));
    tcase_add_test(tests, family_names_mean_support_3);
}

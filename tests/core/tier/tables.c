/* Resampling through tables of other sizes and lookups, and of the caller's own functions. */
#include "cases.h"

/* Enlarges and reduces, by a resize and by a warp. The sizes are odd, so that no position falls
 * halfway between two entries of a table whose size is even. */
static void verify_kernel(kernel_choice kernel)
{
    for (size_t i = 0; i < 4; i++) {
        const job_spec spec = {.from = {31, 27},
                               .to = i % 2 ? (extent){47, 35} : (extent){19, 13},
                               .channels = 1 + i,
                               .sample = i % 3 ? L2OPT_U16 : L2OPT_F32,
                               .kernel = kernel};
        job_spec warp = turned(spec);
        warp.map.m[2] += 0.123;
        warp.map.m[5] += 0.321;
        verify(i / 2 ? warp : spec);
    }
}

START_TEST(coarse_tables_follow_their_entries)
{
    static const size_t sizes[] = {1, 2, 3, 10, 64, 1000};
    verify_kernel((kernel_choice){.table_size = sizes[_i]});
}
END_TEST

START_TEST(nearest_tables_follow_their_entries)
{
    static const size_t sizes[] = {2, 4, 10, 64};
    verify_kernel((kernel_choice){.table_size = sizes[_i], .lookup = L2OPT_LOOKUP_NEAREST});
}
END_TEST

START_TEST(largest_table)
{
    const job_spec spec = {
        .from = {31, 27}, .to = {40, 33}, .kernel = {"Keys", .table_size = 1000000}};
    verify(_i ? turned(spec) : spec);
}
END_TEST

static double lanczos3(double x, void *context)
{
    (void)context;
    return x == 0 ? 1 : 3 * sin(M_PI * x) * sin(M_PI * x / 3) / (M_PI * M_PI * x * x);
}

/* The quadratic B-spline: it does not interpolate, and its support of 1.5 is not whole. */
static double quadratic(double x, void *context)
{
    (void)context;
    return x < 0.5 ? 0.75 - x * x : (x - 1.5) * (x - 1.5) / 2;
}

static double unscaled_bell(double x, void *context)
{
    (void)context;
    return 1e-4 * (1 + cos(M_PI * x / 2.3));
}

/* Cut off at a support of 1.7, where it is far from 0. */
static double truncated_gaussian(double x, void *context)
{
    (void)context;
    return exp(-x * x / 2);
}

static double box(double x, void *context)
{
    (void)x;
    (void)context;
    return 1;
}

START_TEST(custom_functions)
{
    static const kernel_choice kernels[] = {
        {.custom = lanczos3, .support = 3},        {.custom = quadratic, .support = 1.5},
        {.custom = unscaled_bell, .support = 2.3}, {.custom = truncated_gaussian, .support = 1.7},
        {.custom = box, .support = 0.5},
    };
    verify_kernel(kernels[_i]);
}
END_TEST

/* Only a kernel that interpolates may skip an axis whose size stays. */
START_TEST(smoothing_applies_at_the_same_size)
{
    const kernel_choice spline = {.custom = quadratic, .support = 1.5};
    verify((job_spec){.from = {20, 20}, .to = {20, 20}, .kernel = spline});
    verify((job_spec){.from = {20, 20}, .to = {20, 31}, .kernel = spline});
    verify((job_spec){
        .from = {20, 20}, .to = {20, 20}, .kernel = spline, .map = {{1, 0, 0, 0, 1, 0, 0, 0, 1}}});
}
END_TEST

void add_table_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "tables");
    tcase_add_loop_test(tests, coarse_tables_follow_their_entries, 0, 6);
    tcase_add_loop_test(tests, nearest_tables_follow_their_entries, 0, 4);
    tcase_add_loop_test(tests, largest_table, 0, 2);
    tcase_add_loop_test(tests, custom_functions, 0, 5);
    tcase_add_test(tests, smoothing_applies_at_the_same_size);
}

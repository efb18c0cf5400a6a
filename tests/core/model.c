/* The model is itself checked: against published values, sums done by hand, and wrong results. */
#include "reference/known_values.h"
#include "support/expect.h"
#include "support/job.h"

#include <stdio.h>
#include <stdlib.h>

START_TEST(kernel_values)
{
    for (size_t k = 0; k < COUNT(known); k++) {
        ref_kernel *kernel = ref_kernel_create(known[k].name);
        for (size_t i = 0; i < COUNT(known_at); i++)
            ck_assert_double_eq_tol(ref_kernel_value(kernel, known_at[i]), known[k].values[i],
                                    known[k].tolerance);
        ref_kernel_destroy(kernel);
    }
}
END_TEST

static double sinc(double x)
{
    return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x);
}

static double equation_7_as_printed(int support, double x)
{
    const double n = floor(x);
    double sum = 0;
    for (int k = 0; k <= 2 * support - 1; k++) {
        const double sign = k % 2 ? -1 : 1;
        sum += sinc(sign * x + floor((k + 1) / 2.0) - sign * n);
    }
    return sinc(x) + (1 - sum) / (2 * support);
}

START_TEST(l2opt_kernels_are_the_papers)
{
    static const double phases[] = {0, 1e-300, 1e-13, 0.01, 0.3, 0.5, 0.77, 1 - 1e-13};
    for (int support = 1; support <= 32; support++) {
        char name[32];
        (void)snprintf(name, sizeof name, "L2Opt%d", support);
        ref_kernel *kernel = ref_kernel_create(name);
        for (int n = 0; n < support; n++)
            for (size_t i = 0; i < COUNT(phases); i++) {
                const double x = n + phases[i];
                const double error =
                    ref_kernel_value(kernel, x) - equation_7_as_printed(support, x);
                EXPECT(fabs(error) < 1e-14, "%s at %.17g: %g off", name, x, error);
            }
        ref_kernel_destroy(kernel);
    }
}
END_TEST

/* The two were written apart, and L2Photo is solved by different methods. */
START_TEST(library_has_the_same_kernels)
{
    const l2opt_kernel *kernel = NULL;
    for (size_t index = 0; (kernel = l2opt_kernel_at(index)); index++) {
        const char *name = l2opt_kernel_name(kernel);
        const weights both = weights_create((kernel_choice){.name = name});
        const double support = (double)l2opt_kernel_support(kernel);
        EXPECT(support == ref_kernel_support(both.formula), "%s: support", name);
        for (int i = -40; i <= 40; i++) {
            const double x = support * i / 37;
            const double exact = ref_kernel_value(both.formula, x);
            EXPECT(fabs(l2opt_kernel_value(kernel, x) - exact) < 1e-8, "%s at %g", name, x);
            EXPECT(fabs(l2opt_table_value(both.table, x) - exact) < 1e-6, "%s's table at %g", name,
                   x);
        }
        weights_destroy(&both);
    }
}
END_TEST

START_TEST(resize_by_hand)
{
    ref_kernel *linear = ref_kernel_create("Linear");
    const double samples[] = {0, 8, 16, 56};
    const double enlarged[] = {0, 2, 6, 10, 14, 26, 46, 56};
    /* The first has the weights 3, 3, 1 and 0, once the 1 beyond the edge is dropped. */
    const double reduced[] = {40.0 / 7, 224.0 / 7};
    double *up = ref_resize_axis(samples, 1, 4, 1, 8, linear, 1);
    double *down = ref_resize_axis(samples, 1, 4, 1, 2, linear, 1);
    for (size_t i = 0; i < COUNT(enlarged); i++)
        ck_assert_double_eq_tol(up[i], enlarged[i], 1e-12);
    for (size_t i = 0; i < COUNT(reduced); i++)
        ck_assert_double_eq_tol(down[i], reduced[i], 1e-12);
    free(up);
    free(down);
    ref_kernel_destroy(linear);
}
END_TEST

START_TEST(sampling_with_alpha_by_hand)
{
    ref_kernel *linear = ref_kernel_create("Linear");
    double samples[] = {200, 200, 255, 40, 40, 85};
    ref_image image = {sample_format(L2OPT_U8, 3, L2OPT_ALPHA_LAST), 2, 1, samples};
    image.format.unblended = 1 << 1;
    const ref_source source = ref_source_of(&image);
    double pixel[3];
    ref_sample(&source, linear, &(ref_footprint){0.5, 0, 1, 1}, pixel);
    ck_assert_double_eq_tol(pixel[0], 160, 1e-12);
    ck_assert_double_eq_tol(pixel[1], 120, 1e-12);
    ck_assert_double_eq_tol(pixel[2], 170, 1e-12);
    ref_kernel_destroy(linear);
}
END_TEST

START_TEST(one_pixel_equals_the_whole)
{
    job *work = job_create(
        (job_spec){.from = {19, 7}, .to = {8, 11}, .channels = 2, .alpha = L2OPT_ALPHA_FIRST});
    ref_image image = picture_to_reference(&work->source);
    ref_image whole = ref_resize(&image, 8, 11, work->weights.formula, 1.2);
    const ref_source source = ref_source_of(&image);
    FOR_EACH_SAMPLE (&work->result) {
        double pixel[2];
        ref_resize_pixel(&source, 8, 11, work->weights.formula, 1.2, x, y, pixel);
        ck_assert_double_eq_tol(pixel[c], ref_pixel(&whole, x, y)[c], 1e-7);
    }
    ref_image_destroy(&image);
    ref_image_destroy(&whole);
    job_destroy(work);
}
END_TEST

START_TEST(errors_are_counted_in_steps)
{
    static const struct {
        l2opt_sample sample;
        l2opt_alpha alpha;
        double exact[2], actual[2], steps;
    } cases[] = {
        {L2OPT_U16, L2OPT_ALPHA_NONE, {10.25, 70000}, {12, 65535}, 1.75},
        {L2OPT_U16, L2OPT_ALPHA_NONE, {-3, 5}, {65533, 5}, 65533},
        {L2OPT_S16, L2OPT_ALPHA_NONE, {-40000, -3}, {-32768, -3}, 0},
        {L2OPT_F32, L2OPT_ALPHA_NONE, {1.5, 0}, {1, 0}, 32767.5},
        {L2OPT_U8, L2OPT_ALPHA_LAST, {100, 51}, {110, 51}, 2},
        {L2OPT_U8, L2OPT_ALPHA_LAST, {100, -9}, {7, 0}, 0},
        {L2OPT_F32, L2OPT_ALPHA_LAST, {1.5, 1.25}, {1.5, 1}, 0},
        {L2OPT_F32, L2OPT_ALPHA_LAST, {0, 1.25}, {0, 1.25}, 16383.75},
        {L2OPT_F32, L2OPT_ALPHA_LAST, {9, 0.001}, {1, 0.001}, 0},
        {L2OPT_F32, L2OPT_ALPHA_LAST, {9, 0.001}, {9, 0.001}, 524.28},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const ref_format format = sample_format(cases[i].sample, 2, cases[i].alpha);
        ck_assert_double_eq_tol(ref_pixel_error(&format, cases[i].exact, cases[i].actual),
                                cases[i].steps, 1e-9);
    }
    const ref_format floats = sample_format(L2OPT_F32, 1, L2OPT_ALPHA_NONE);
    ck_assert_double_infinite(ref_pixel_error(&floats, &(double){0.5}, &(double){NAN}));
}
END_TEST

START_TEST(a_wrong_sample_is_found)
{
    job_spec spec = {.from = {30, 20}, .to = {23, 29}, .channels = 3};
    if (_i)
        spec.map = rotation(spec.from, spec.to, 5, 1);
    job *work = job_create(spec);
    job_verify(work);
    const double right = picture_get(&work->result, 22, 28, 2);
    picture_set(&work->result, 22, 28, 2, right + (right < 100 ? 2 : -2));
    const ref_error error = job_error(work);
    ck_assert(error.steps > 1 && error.x == 22 && error.y == 28);
    job_destroy(work);
}
END_TEST

START_TEST(edge_weights)
{
    static const struct {
        double degrees, r, values[4];
    } expected[] = {{0, 1, {0.92889, 0.21527, 0.21527, -0.04286}},
                    {30, 4, {0.52806, -0.12576, 0.94544, 0.41674}}};
    static const size_t pixels[] = {12, 13, 17, 8}; /* at (0, 0), (1, 0), (0, 1) and (1, -1) */
    double found[4][25];
    ref_edge_weights(expected[_i].degrees * M_PI / 180, expected[_i].r, found);
    for (size_t i = 0; i < COUNT(pixels); i++)
        ck_assert_double_eq_tol(found[3][pixels[i]], expected[_i].values[i], 1e-5);
}
END_TEST

START_TEST(a_doubling_that_ignores_edges_is_found)
{
    job *work = job_create(
        (job_spec){.from = {9, 9}, .to = {18, 18}, .kernel.name = "L2Photo3", .antiring = 1});
    job_run(work);
    ref_image source = picture_to_reference(&work->source);
    ref_image actual = picture_to_reference(&work->result);
    ck_assert_double_gt(ref_doubling_error(&source, &actual), 0.1);
    ref_image_destroy(&source);
    ref_image_destroy(&actual);
    job_destroy(work);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("model");
    TCase *tests = add_case(suite, "model");
    tcase_add_test(tests, kernel_values);
    tcase_add_test(tests, l2opt_kernels_are_the_papers);
    tcase_add_test(tests, library_has_the_same_kernels);
    tcase_add_test(tests, resize_by_hand);
    tcase_add_test(tests, sampling_with_alpha_by_hand);
    tcase_add_test(tests, one_pixel_equals_the_whole);
    tcase_add_test(tests, errors_are_counted_in_steps);
    tcase_add_loop_test(tests, a_wrong_sample_is_found, 0, 2);
    tcase_add_loop_test(tests, edge_weights, 0, 2);
    tcase_add_test(tests, a_doubling_that_ignores_edges_is_found);
    return run_suite(suite);
}

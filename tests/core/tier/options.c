/* Anti-ringing and linear light. */
#include "../support/bands.h"
#include "cases.h"

START_TEST(random_jobs_with_options)
{
    verify_batch(draw_job_with_options, _i, 40);
}
END_TEST

START_TEST(bands_do_not_change_the_bytes)
{
    for (size_t i = 0; i < cases_to_try(12); i++) {
        job *work = job_create(draw_job_with_options(1000 + 100 * (size_t)_i + i));
        l2opt_plan *plan = NULL;
        job_run(work);
        EXPECT_OK(job_plan(work, &plan));
        expect_same_in_threads(work, plan, 2, 1 + 2 * i);
        l2opt_plan_destroy(plan);
        job_destroy(work);
    }
}
END_TEST

/* Each order of the passes, long sums on each axis, and alpha that needs scalar code. */
START_TEST(awkward_shapes)
{
    static const extent sizes[][2] = {
        {{2900, 11}, {4100, 19}}, {{9000, 19}, {31, 5}},  {{17, 5000}, {5, 11}},
        {{1, 9000}, {9000, 1}},   {{9000, 1}, {1, 9000}}, {{7000, 9}, {7000, 13}},
        {{300, 41}, {170, 41}},
    };
    for (size_t channels = 1; channels <= 4; channels++)
        verify((job_spec){.from = sizes[_i][0],
                          .to = sizes[_i][1],
                          .channels = channels,
                          .sample = channels % 2 ? L2OPT_U16 : L2OPT_F32,
                          .alpha = channels > 2 ? L2OPT_ALPHA_LAST : L2OPT_ALPHA_NONE,
                          .antiring = 1,
                          .linear_light = (channels + (size_t)_i) % 2});
}
END_TEST

/* A kernel so narrow that the samples which limit a result are not all among its taps. */
START_TEST(narrow_kernels)
{
    const job_spec spec = {.from = {41, 67},
                           .to = {53, 29},
                           .kernel.name = _i ? "Linear" : "Keys",
                           .blur = _i ? 0.2 : 0.6,
                           .antiring = 1};
    verify(spec);
    if (!_i)
        verify(turned(spec));
}
END_TEST

/* Footprints that no window holds, on a source that is smaller than they are. */
START_TEST(huge_footprints)
{
    job_spec spec = {.from = {200, 18}, .to = {4, 3}, .channels = 2, .edge = (l2opt_edge)_i};
    spec.background = spec.linear_light = true;
    spec.antiring = 1;
    spec.map = (matrix){{150, 3, -207.3, 0.1, 0.7, 5.2, 0, 0, 1}};
    verify(spec);
    /* Only the central taps of the middle pixels reach this, so extremes that miss it show. */
    job *work = job_create(spec);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, x == 199 ? 65535 : 9000);
    job_verify(work);
    job_destroy(work);
}
END_TEST

START_TEST(a_bright_spot_casts_no_shadow)
{
    static const extent sizes[] = {{17, 13}, {50, 50}, {161, 150}};
    const job_spec spec = {
        .from = {64, 64}, .to = sizes[_i / 2], .sample = L2OPT_F32, .antiring = 1};
    job *work = job_create(_i % 2 ? turned(spec) : spec);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, x / 2 == 15 && y / 2 == 16 ? 200 : 0.05);
    job_run(work);
    double brightest = 0;
    FOR_EACH_SAMPLE (&work->result) {
        EXPECT(picture_get(&work->result, x, y, c) >= 0.05f, "a shadow at (%zu, %zu)", x, y);
        brightest = fmax(brightest, picture_get(&work->result, x, y, c));
    }
    ck_assert_double_gt(brightest, 10);
    job_destroy(work);
}
END_TEST

START_TEST(a_turned_step_stays_between_its_values)
{
    job *work = job_create(
        turned((job_spec){.from = {90, 90}, .to = {90, 90}, .antiring = 1, .linear_light = _i}));
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, x < 45 ? 10000 : 50000);
    job_run(work);
    FOR_EACH_SAMPLE (&work->result)
        EXPECT(fabs(picture_get(&work->result, x, y, c) - 30000) <= 20000, "at (%zu, %zu)", x, y);
    job_destroy(work);
}
END_TEST

START_TEST(a_checkerboard_halves_to_188)
{
    job *work = job_create(
        (job_spec){.from = {64, 64}, .to = {32, 32}, .sample = L2OPT_U8, .linear_light = true});
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, (x + y) % 2 ? 255 : 0);
    job_run(work);
    for (size_t i = 3; i < 29; i++)
        ck_assert_double_eq(picture_get(&work->result, i, 31 - i, 0), 188);
    job_destroy(work);
}
END_TEST

START_TEST(white_floats_stay_white_in_linear_light)
{
    job_spec spec = {.from = {40, 30}, .to = {23, 41}, .channels = 3, .sample = L2OPT_F32};
    spec.linear_light = true;
    job *work = job_create(_i ? turned(spec) : spec);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, 1);
    job_run(work);
    FOR_EACH_SAMPLE (&work->result)
        EXPECT(picture_get(&work->result, x, y, c) == 1, "white became %.9g",
               picture_get(&work->result, x, y, c));
    job_destroy(work);
}
END_TEST

/* Each row is flat, and only its width changes. */
START_TEST(every_16_bit_value_survives_linear_light)
{
    job *work = job_create((job_spec){.from = {2, 65536}, .to = {3, 65536}, .linear_light = true});
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, (double)y);
    job_run(work);
    FOR_EACH_SAMPLE (&work->result)
        EXPECT(picture_get(&work->result, x, y, c) == (double)y, "%zu changed", y);
    job_destroy(work);
}
END_TEST

START_TEST(floats_of_any_size_survive_linear_light)
{
    job *work = job_create(
        (job_spec){.from = {2, 400}, .to = {3, 400}, .sample = L2OPT_F32, .linear_light = true});
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c,
                    y == 7 ? NAN : (y % 2 ? -1e-6 : 1e-6) * pow(1.12, (double)y));
    job_run(work);
    FOR_EACH_SAMPLE (&work->result) {
        const double found = picture_get(&work->result, x, y, c);
        const double wanted = picture_get(&work->source, 0, y, c);
        EXPECT(y == 7 ? isnan(found) : fabs(found / wanted - 1) < 1e-5, "%g became %g", wanted,
               found);
    }
    job_destroy(work);
}
END_TEST

void add_option_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "options");
    tcase_add_loop_test(tests, random_jobs_with_options, 0, BATCHES);
    tcase_add_loop_test(tests, bands_do_not_change_the_bytes, 0, 4);
    tcase_add_loop_test(tests, awkward_shapes, 0, variants_to_try(7));
    tcase_add_loop_test(tests, narrow_kernels, 0, 2);
    tcase_add_loop_test(tests, huge_footprints, 0, 4);
    tcase_add_loop_test(tests, a_bright_spot_casts_no_shadow, 0, 6);
    tcase_add_loop_test(tests, a_turned_step_stays_between_its_values, 0, 2);
    tcase_add_test(tests, a_checkerboard_halves_to_188);
    tcase_add_loop_test(tests, white_floats_stay_white_in_linear_light, 0, 2);
    tcase_add_test(tests, every_16_bit_value_survives_linear_light);
    tcase_add_test(tests, floats_of_any_size_survive_linear_light);
}

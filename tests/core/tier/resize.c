/* Resizing against the model. */
#include "cases.h"

START_TEST(random_resizes)
{
    verify_batch(draw_resize, _i, 40);
}
END_TEST

START_TEST(every_kernel)
{
    size_t index = 0;
    for (const l2opt_kernel *kernel; (kernel = l2opt_kernel_at(index)); index++)
        if (l2opt_kernel_support(kernel) <= 8 || l2opt_kernel_support(kernel) % 8 == 0)
            verify((job_spec){.from = {83, 70},
                              .to = {97, 31},
                              .kernel.name = l2opt_kernel_name(kernel),
                              .harsh = true});
    ck_assert_uint_eq(index, 32 + 31 + 3 + 1);
}
END_TEST

/* Wider and taller than any strip or band that the library might work in. */
START_TEST(long_images)
{
    static const extent sizes[][2] = {
        {{2900, 11}, {4100, 19}}, {{9000, 19}, {3100, 5}},  {{9, 2500}, {14, 3100}},
        {{17, 5000}, {5, 1100}},  {{1, 50000}, {50000, 1}}, {{50000, 1}, {1, 50000}},
    };
    for (size_t i = 0; i < COUNT(sizes); i++)
        verify((job_spec){.from = sizes[i][0],
                          .to = sizes[i][1],
                          .channels = 1 + (i + (size_t)_i) % 3,
                          .sample = sample_at((size_t)_i + 1)});
}
END_TEST

/* Sums of thousands of taps in single precision drift, most of all on bright, smooth samples. */
START_TEST(very_large_reductions)
{
    static const extent sizes[][2] = {
        {{300000, 1}, {1, 1}}, {{1, 100000}, {1, 2}}, {{20000, 5}, {7, 3}}, {{500, 500}, {2, 1}}};
    job *work = job_create((job_spec){.from = sizes[_i % 4][0],
                                      .to = sizes[_i % 4][1],
                                      .sample = _i / 4 ? L2OPT_F32 : L2OPT_U16});
    job_verify(work);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, sample_level(work->spec.sample, x + y ? 0.987 : 0));
    job_verify(work);
    job_destroy(work);
}
END_TEST

START_TEST(very_large_enlargements)
{
    verify((job_spec){.from = {3, 2}, .to = {20000, 3}, .channels = 2});
    verify((job_spec){.from = {2, 3}, .to = {3, 20000}, .channels = 2});
}
END_TEST

START_TEST(many_channels)
{
    static const size_t channels[] = {7, 8, 15, 16, 17, 33, 64, 65, JOB_MAX_CHANNELS};
    for (size_t i = 0; i < COUNT(channels); i++) {
        const job_spec spec = {.from = {21, 19},
                               .to = {17, 23},
                               .channels = channels[i],
                               .alpha = (l2opt_alpha)(i % 3),
                               .sample = i % 2 ? L2OPT_U8 : L2OPT_F32};
        verify(_i ? turned(spec) : spec);
    }
}
END_TEST

START_TEST(wide_blurs)
{
    static const double blurs[] = {1.5, 4, 30, 100};
    verify((job_spec){.from = {150, 40}, .to = {61, 67}, .channels = 3, .blur = blurs[_i]});
    verify((job_spec){.from = {33, 33}, .to = {33, 33}, .blur = blurs[_i]});
}
END_TEST

/* No kernel reaches a sample from these positions, and none of them is halfway between two. */
START_TEST(least_blur_takes_the_nearest_sample)
{
    job *work =
        job_create((job_spec){.from = {9, 15}, .to = {36, 13}, .channels = 3, .blur = 0.01});
    job_run(work);
    FOR_EACH_SAMPLE (&work->result)
        EXPECT(picture_get(&work->result, x, y, c) ==
                   picture_get(&work->source, x / 4, (2 * y + 1) * 15 / 26, c),
               "at (%zu, %zu)", x, y);
    job_destroy(work);
}
END_TEST

/* A kernel with no negative part cannot cancel, so the model holds down to the least blur. */
START_TEST(narrow_blurs)
{
    static const double blurs[] = {0.05, 0.2, 0.35, 0.5, 0.6};
    for (size_t i = 0; i < COUNT(blurs); i++) {
        const job_spec spec = {
            .from = {41, 67}, .to = {53, 29}, .kernel.name = "Linear", .blur = blurs[i]};
        verify(spec);
    }
}
END_TEST

static double step_edge(size_t x, size_t y)
{
    return x + y / 8 >= 20;
}

static double checkerboard(size_t x, size_t y)
{
    return (double)((x / 3 + y / 3) % 2);
}

/* Overshoot must clamp at the end: neither wrap round, nor be cut off between the passes. */
START_TEST(overshoot)
{
    static const extent sizes[] = {{100, 90}, {31, 29}};
    for (size_t i = 0; i < 8; i++) {
        const job_spec spec = {
            .from = {40, 40}, .to = sizes[i % 2], .sample = sample_at((size_t)_i)};
        job *work = job_create(i / 2 % 2 ? turned(spec) : spec);
        FOR_EACH_SAMPLE (&work->source)
            picture_set(&work->source, x, y, c,
                        sample_level(spec.sample, i / 4 ? checkerboard(x, y) : step_edge(x, y)));
        job_verify(work);
        job_destroy(work);
    }
}
END_TEST

START_TEST(symmetry_is_kept)
{
    static const extent sizes[] = {{48, 40}, {72, 60}, {30, 25}, {11, 7}};
    job *work = job_create((job_spec){.from = {24, 20}, .to = sizes[_i], .channels = 3});
    const picture *source = &work->source;
    FOR_EACH_SAMPLE (source)
        picture_set(source, x, y, c,
                    picture_get(source, x < 12 ? x : 23 - x, y < 10 ? y : 19 - y, c));
    job_run(work);
    const picture *result = &work->result;
    FOR_EACH_SAMPLE (result) {
        const double value = picture_get(result, x, y, c);
        EXPECT(fabs(value - picture_get(result, sizes[_i].width - 1 - x, y, c)) <= 1 &&
                   fabs(value - picture_get(result, x, sizes[_i].height - 1 - y, c)) <= 1,
               "%s: lopsided at (%zu, %zu)", work->text, x, y);
    }
    job_destroy(work);
}
END_TEST

void add_resize_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "resize");
    tcase_add_loop_test(tests, random_resizes, 0, BATCHES);
    tcase_add_test(tests, every_kernel);
    tcase_add_loop_test(tests, long_images, 0, variants_to_try(SAMPLE_TYPES));
    tcase_add_loop_test(tests, very_large_reductions, 0, variants_to_try(8));
    tcase_add_test(tests, very_large_enlargements);
    tcase_add_loop_test(tests, many_channels, 0, 2);
    tcase_add_loop_test(tests, wide_blurs, 0, 4);
    tcase_add_test(tests, least_blur_takes_the_nearest_sample);
    tcase_add_test(tests, narrow_blurs);
    tcase_add_loop_test(tests, overshoot, 0, SAMPLE_TYPES);
    tcase_add_loop_test(tests, symmetry_is_kept, 0, 4);
}

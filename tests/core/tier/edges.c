/* L2Edge: one doubling against its formula, and everything else against that doubling. */
#include "../support/bands.h"
#include "../support/stream.h"
#include "cases.h"

static job_spec draw_enlargement(uint64_t seed, double most_side, double least_factor,
                                 double most_factor)
{
    job_spec spec = draw_conversion(seed);
    random_state random = {seed * 43 + 17};
    spec.kernel.name = "L2Edge";
    spec.from.width = (size_t)random_scale(&random, seed % 3 ? 6 : 1, 3 * most_side);
    spec.from.height = (size_t)random_scale(&random, seed % 4 ? 6 : 1, most_side);
    const double factor = random_scale(&random, least_factor, most_factor);
    const double other = factor * (seed % 3 ? 1 : random_between(&random, 1, 1.6));
    spec.to.width = (size_t)ceil((double)spec.from.width * (seed % 2 ? factor : other));
    spec.to.height = (size_t)ceil((double)spec.from.height * (seed % 2 ? other : factor));
    spec.channels = 1 + (spec.channels - 1) % 7;
    return spec;
}

static job_spec doubling_of(job_spec spec)
{
    spec.to = (extent){2 * spec.from.width, 2 * spec.from.height};
    spec.blur = 0;
    return spec;
}

/* Rings, from soft to as fine as the pixels allow, have edges of every direction. Their noise gives
 * those every strength. */
static void paint_rings(const job *work)
{
    random_state random = {work->spec.seed};
    const ref_format format = picture_format(&work->source);
    const double centre_x = random_between(&random, -20, 40);
    const double centre_y = random_between(&random, -20, 30);
    const double frequency = random_scale(&random, 0.2, 3), gain = random_scale(&random, 0.4, 9);
    const double noise = random_scale(&random, 0.001, 0.5);
    FOR_EACH_SAMPLE (&work->source) {
        const double wave =
            sin(frequency * hypot((double)x - centre_x, (double)y - centre_y) + (double)c);
        const double value = 0.5 + gain * wave + random_between(&random, -noise, noise);
        const double level =
            format.minimum + (format.maximum - format.minimum) * fmin(fmax(value, 0), 1);
        picture_set(&work->source, x, y, c, format.integer ? round(level) : level);
    }
}

START_TEST(one_doubling_follows_the_formula)
{
    const size_t seeds = cases_to_try(16);
    for (uint64_t seed = (size_t)_i * seeds; seed < (size_t)(_i + 1) * seeds; seed++) {
        job_spec spec = doubling_of(draw_enlargement(seed, 14, 2, 2));
        if (seed == 1)
            spec = doubling_of((job_spec){.from = {300, 3}, .channels = 3, .kernel = spec.kernel});
        job *work = job_create(spec);
        /* A float's noise has alphas beyond 1, which no result keeps. */
        if (seed % 3 || (spec.alpha && spec.sample == L2OPT_F32) ||
            spec.sample != spec.result_sample)
            paint_rings(work);
        job_run(work);
        ref_image source = picture_to_reference(&work->source);
        ref_image actual = picture_to_reference(&work->result);
        actual.format = job_format(work, &work->result);
        const double error = ref_doubling_error(&source, &actual);
        EXPECT(error <= 0.05, "%s: off by %g of the window's range", work->text, error);
        ref_image_destroy(&source);
        ref_image_destroy(&actual);
        job_destroy(work);
    }
}
END_TEST

/* The library's doubling of plain floats, which the test above holds to the formula. */
static void double_in_place(ref_image *image)
{
    job *work = job_create(doubling_of((job_spec){.from = {image->width, image->height},
                                                  .channels = image->format.channels,
                                                  .sample = L2OPT_F32,
                                                  .kernel.name = "L2Edge"}));
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, ref_pixel(image, x, y)[c]);
    job_run(work);
    const ref_format format = image->format;
    ref_image_destroy(image);
    *image = picture_to_reference(&work->result);
    image->format = format;
    job_destroy(work);
}

START_TEST(doublings_and_then_l2photo3)
{
    const size_t seeds = cases_to_try(10);
    for (uint64_t seed = (size_t)_i * seeds; seed < (size_t)(_i + 1) * seeds; seed++) {
        job_spec spec = draw_enlargement(seed, 12, 1.05, 9);
        job *work = job_create(spec);
        paint_rings(work);
        job_run(work);

        const ref_format format = job_format(work, &work->source);
        ref_image image = picture_to_reference(&work->source);
        for (size_t i = 0; i < image.width * image.height; i++)
            ref_multiply_alpha(&format, image.samples + i * format.channels);
        const double factor = fmin((double)spec.to.width / (double)spec.from.width,
                                   (double)spec.to.height / (double)spec.from.height);
        for (long k = lround(fmin(fmax(log2(factor), 1), 3)); k; k--)
            double_in_place(&image);
        image.format = (ref_format){format.channels, .antiring = spec.antiring};
        ref_image exact = ref_resize(&image, spec.to.width, spec.to.height, work->weights.formula,
                                     spec.blur > 0 ? spec.blur : 1);
        exact.format = format;
        ref_image source = picture_to_reference(&work->source);
        ref_keep_transparent(&source, spec.blur > 0 ? spec.blur : 1, &exact);
        ref_image_destroy(&source);
        for (size_t i = 0; i < exact.width * exact.height; i++)
            ref_divide_alpha(&format, exact.samples + i * format.channels);
        ref_image actual = picture_to_reference(&work->result);
        const ref_format stored = job_format(work, &work->result);
        ref_image_convert(&exact, &actual.format);
        const ref_error error = ref_image_error(&exact, &actual);
        EXPECT(error.steps <= ref_tolerance(&stored), "%s: %g steps off at (%zu, %zu)", work->text,
               error.steps, error.x, error.y);
        ref_image_destroy(&image);
        ref_image_destroy(&exact);
        ref_image_destroy(&actual);
        job_destroy(work);
    }
}
END_TEST

START_TEST(flat_stays_flat)
{
    for (uint64_t seed = 0; seed < cases_to_try(40); seed++) {
        job_spec spec = draw_enlargement(seed, 12, 1.05, 9);
        spec.result_sample = spec.sample = spec.sample == L2OPT_F32 ? L2OPT_U16 : spec.sample;
        spec.linear_light &= spec.sample != L2OPT_S16;
        job *work = job_create(spec);
        const ref_format format = picture_format(&work->source);
        FOR_EACH_SAMPLE (&work->source)
            picture_set(&work->source, x, y, c,
                        format.has_alpha && c == format.alpha
                            ? format.maximum
                            : picture_get(&work->source, 0, 0, c));
        job_run(work);
        FOR_EACH_SAMPLE (&work->result)
            EXPECT(picture_get(&work->result, x, y, c) == picture_get(&work->source, 0, 0, c),
                   "%s: not flat at (%zu, %zu)", work->text, x, y);
        job_destroy(work);
    }
}
END_TEST

/* But for the rim, where the edge's pixels repeat. */
START_TEST(a_ramp_stays_a_ramp)
{
    for (int degrees = 0; degrees < 360; degrees += 23) {
        const size_t factor = 2 << degrees % 3, side = 14, rim = 4 * factor;
        job *work = job_create((job_spec){
            .from = {side, side}, .to = {side * factor, side * factor}, .kernel.name = "L2Edge"});
        const double across = round(1500 * cos(degrees * M_PI / 180));
        const double down = round(1500 * sin(degrees * M_PI / 180));
        FOR_EACH_SAMPLE (&work->source)
            picture_set(&work->source, x, y, c, 32768 + across * (double)x + down * (double)y);
        job_run(work);
        for (size_t y = rim; y < side * factor - rim; y++)
            for (size_t x = rim; x < side * factor - rim; x++) {
                const double u = ((double)x + 0.5) / (double)factor - 0.5;
                const double v = ((double)y + 0.5) / (double)factor - 0.5;
                EXPECT(fabs(picture_get(&work->result, x, y, 0) - 32768 - across * u - down * v) <
                           0.6,
                       "at %d degrees, (%zu, %zu) is off the ramp", degrees, x, y);
            }
        job_destroy(work);
    }
}
END_TEST

START_TEST(threads_and_streams_give_the_same_bytes)
{
    static const double narrow_blurs[] = {0.01, 0.3};
    for (uint64_t seed = 0; seed < cases_to_try(24); seed++) {
        job_spec spec = draw_enlargement(seed, 12, 1.05, 7);
        spec = seed % 6 ? spec : doubling_of(spec);
        spec.from.height *= 1 + seed % 7;
        spec.to.height *= 1 + seed % 7;
        spec.blur = seed % 6 == 1 ? narrow_blurs[seed / 6 % 2] : spec.blur;
        job *work = job_create(spec);
        l2opt_plan *plan = NULL;
        job_run(work);
        EXPECT_OK(job_plan(work, &plan));
        expect_same_in_threads(work, plan, 2, 5 + seed % 30);
        expect_same_streamed(work);
        l2opt_plan_destroy(plan);
        job_destroy(work);
    }
}
END_TEST

START_TEST(a_sample_that_is_not_finite_spoils_only_its_window)
{
    static const double values[] = {NAN, INFINITY, 1e30};
    const job_spec spec = doubling_of(
        (job_spec){.from = {40, 15}, .channels = 3, .sample = L2OPT_F32, .kernel.name = "L2Edge"});
    job *sound = job_create(spec), *spoilt = job_create(spec);
    picture_set(&spoilt->source, 20, 7, 1, values[_i]);
    job_run(sound);
    job_run(spoilt);
    FOR_EACH_SAMPLE (&sound->result) {
        const double value = picture_get(&spoilt->result, x, y, c);
        const bool is_near = x / 2 >= 18 && x / 2 <= 22 && y / 2 >= 5 && y / 2 <= 9;
        EXPECT(is_near ? c == 1 || isfinite(value) : value == picture_get(&sound->result, x, y, c),
               "%g reached (%zu, %zu)", values[_i], x, y);
    }
    job_destroy(sound);
    job_destroy(spoilt);
}
END_TEST

/* The reference takes the kernel for L2Photo3. */
START_TEST(all_else_is_l2photo3)
{
    static const extent sizes[] = {{20, 15}, {61, 30}, {40, 70}, {90, 29}, {39, 90}};
    job_spec spec = {.from = {40, 30}, .channels = 3, .kernel.name = "L2Edge"};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        spec.to = sizes[i];
        verify(spec);
    }
    spec.to = (extent){80, 60};
    verify(turned(spec));

    job *work = job_create(spec);
    const l2opt_array source = {work->source.image.pixels, L2OPT_U16, 3, .size = {30, 40, 3}};
    const l2opt_array result = {work->result.image.pixels, L2OPT_U16, 3, .size = {60, 80, 3}};
    EXPECT_OK(l2opt_array_resize(&source, &result, work->weights.table, NULL));
    ck_assert_double_le(job_error(work).steps, 1);
    job_destroy(work);
}
END_TEST

void add_edge_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "edges");
    tcase_add_loop_test(tests, one_doubling_follows_the_formula, 0, BATCHES);
    tcase_add_loop_test(tests, doublings_and_then_l2photo3, 0, BATCHES);
    tcase_add_test(tests, flat_stays_flat);
    tcase_add_test(tests, a_ramp_stays_a_ramp);
    tcase_add_test(tests, threads_and_streams_give_the_same_bytes);
    tcase_add_loop_test(tests, a_sample_that_is_not_finite_spoils_only_its_window, 0, 3);
    tcase_add_test(tests, all_else_is_l2photo3);
}

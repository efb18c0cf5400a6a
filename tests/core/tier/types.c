/* Resizes from one sample type to another. */
#include "cases.h"

enum {
    PAIRS = SAMPLE_TYPES * SAMPLE_TYPES
};

static job_spec with_types(job_spec spec, int pair)
{
    spec.sample = sample_at((size_t)pair);
    spec.result_sample = sample_at((size_t)pair / SAMPLE_TYPES);
    if (spec.sample == L2OPT_S16 || spec.result_sample == L2OPT_S16) {
        spec.alpha = L2OPT_ALPHA_NONE;
        spec.linear_light = false;
    }
    return spec;
}

/* What a source sample is in the result's type. */
static double converted(const job *work, double value)
{
    const ref_format from = picture_format(&work->source), to = picture_format(&work->result);
    const double exact = ref_convert(&from, &to, value);
    return to.integer ? round(exact) : exact;
}

START_TEST(random_conversions)
{
    verify_batch(draw_conversion, _i, 60);
}
END_TEST

/* Each order of the passes, long sums on each axis, and rows shorter than a vector. */
static const extent SIZES[][2] = {
    {{70, 30}, {70, 19}}, {{70, 19}, {51, 19}}, {{120, 50}, {47, 23}}, {{23, 9}, {131, 70}},
    {{40, 400}, {37, 3}}, {{400, 5}, {3, 7}},   {{1, 300}, {300, 1}},
};

/* Calls `check` for each of those sizes, with every way to hold alpha and each option. */
static void for_every_order(void (*check)(job_spec spec), int pair)
{
    for (size_t i = 0; i < COUNT(SIZES); i++)
        for (size_t channels = 1; channels <= 5; channels++)
            check(with_types((job_spec){.from = SIZES[i][0],
                                        .to = SIZES[i][1],
                                        .channels = channels,
                                        .alpha = channels > 3 ? L2OPT_ALPHA_LAST : L2OPT_ALPHA_NONE,
                                        .antiring = (channels + i) % 3 == 0,
                                        .linear_light = (channels + i + (size_t)pair) % 4 == 0,
                                        .harsh = i % 2},
                             pair));
}

START_TEST(every_pair_in_every_order)
{
    for_every_order(verify, _i);
}
END_TEST

/* Black, white and opaque are exact in every type. A grey need only be the same everywhere. */
static void expect_flat(job_spec spec)
{
    static const double shares[] = {1, 0.7, 0, 1, 1};
    job *work = job_create(spec);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, sample_level(spec.sample, shares[c]));
    job_verify(work);
    FOR_EACH_SAMPLE (&work->result) {
        const double found = picture_get(&work->result, x, y, c);
        const double wanted = c == 1 ? picture_get(&work->result, 0, 0, c)
                                     : sample_level(spec.result_sample, shares[c]);
        EXPECT(found == wanted, "%s: %.9g instead of %.9g at (%zu, %zu)", work->text, found, wanted,
               x, y);
    }
    job_destroy(work);
}

START_TEST(flat_stays_flat_in_any_type)
{
    for_every_order(expect_flat, _i);
    for (int hundredths = 1; hundredths < 70; hundredths += 4)
        expect_flat(with_types(
            (job_spec){.from = {7, 5}, .to = {101, 23}, .channels = 3, .blur = hundredths / 100.0},
            _i));
}
END_TEST

/* Every 16-bit level, under every alpha, and none of the options changes one. */
START_TEST(the_same_size_only_converts)
{
    const extent size = {259, 128};
    job *work = job_create(with_types((job_spec){.from = size,
                                                 .to = size,
                                                 .channels = 2,
                                                 .alpha = L2OPT_ALPHA_FIRST,
                                                 .antiring = 1,
                                                 .linear_light = true},
                                      _i));
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c,
                    sample_level(work->spec.sample,
                                 (double)((2 * (y * size.width + x) + c) % 65536) / 65535));
    job_run(work);
    const double tolerance = work->spec.result_sample == L2OPT_F32 ? 0x1p-23 : 0;
    FOR_EACH_SAMPLE (&work->result) {
        const double given = picture_get(&work->source, x, y, c);
        const double found = picture_get(&work->result, x, y, c);
        EXPECT(fabs(found - converted(work, given)) <= tolerance, "%s: %.9g became %.9g",
               work->text, given, found);
    }
    job_destroy(work);
}
END_TEST

/* What counts is the result's alpha, which a finer source can leave just short of a step. */
START_TEST(colour_vanishes_with_the_results_alpha)
{
    for (size_t i = 0; i < COUNT(SIZES); i++) {
        job *work = job_create((job_spec){.from = SIZES[i][0],
                                          .to = SIZES[i][1],
                                          .channels = 2 + (size_t)_i / 2,
                                          .sample = _i % 2 ? L2OPT_F32 : L2OPT_U16,
                                          .result_sample = L2OPT_U8,
                                          .alpha = L2OPT_ALPHA_FIRST});
        random_state random = {i};
        FOR_EACH_SAMPLE (&work->source)
            picture_set(
                &work->source, x, y, c,
                sample_level(work->spec.sample, c ? 1 : random_between(&random, 0, 1.0 / 255)));
        job_run(work);
        FOR_EACH_SAMPLE (&work->result)
            EXPECT(picture_get(&work->result, x, y, 0) > 0 ||
                       picture_get(&work->result, x, y, c) == 0,
                   "%s: colour under alpha 0 at (%zu, %zu)", work->text, x, y);
        job_destroy(work);
    }
}
END_TEST

START_TEST(floats_beyond_the_range_are_clamped_in_integers)
{
    job *work = job_create((job_spec){.from = {40, 30},
                                      .to = _i / 3 ? (extent){40, 30} : (extent){29, 37},
                                      .sample = L2OPT_F32,
                                      .result_sample = sample_at((size_t)_i % 3)});
    for (int sign = -1; sign <= 1; sign += 2) {
        FOR_EACH_SAMPLE (&work->source)
            picture_set(&work->source, x, y, c, sign * 1e30);
        job_verify(work);
    }
    job_destroy(work);
}
END_TEST

void add_type_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "types");
    tcase_add_loop_test(tests, random_conversions, 0, BATCHES);
    tcase_add_loop_test(tests, every_pair_in_every_order, 0, PAIRS);
    tcase_add_loop_test(tests, flat_stays_flat_in_any_type, 0, PAIRS);
    tcase_add_loop_test(tests, the_same_size_only_converts, 0, PAIRS);
    tcase_add_loop_test(tests, colour_vanishes_with_the_results_alpha, 0, 6);
    tcase_add_loop_test(tests, floats_beyond_the_range_are_clamped_in_integers, 0, 6);
}

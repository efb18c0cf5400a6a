/* Results that are exact, and not just within a step. */
#include "cases.h"

/* Fills the source and the background with one colour, and expects the same of the result. */
static void expect_flat(job_spec spec)
{
    static const double shares[] = {1, 0.7, 0.9999, 0, 0.3337, 0.5};
    spec.background = true;
    job *work = job_create(spec);
    const ref_format format = picture_format(&work->source);
    double *colour = work->background;
    for (size_t c = 0; c < format.channels; c++)
        colour[c] = sample_level(work->spec.sample, shares[(c + spec.seed) % COUNT(shares)]);
    if (format.has_alpha)
        colour[format.alpha] = sample_level(work->spec.sample, spec.seed % 2 ? 1 : 0.4);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, colour[c]);
    job_run(work);
    FOR_EACH_SAMPLE (&work->result) {
        /* Floats are not exact after a multiplication by a partial alpha and a division by it. */
        const bool rounded = !format.integer && format.has_alpha && colour[format.alpha] != 1;
        const double found = picture_get(&work->result, x, y, c);
        EXPECT(fabs(found - colour[c]) <= (rounded ? 2e-7 : 0),
               "%s: %.9g became %.9g at (%zu, %zu)", work->text, colour[c], found, x, y);
    }
    job_destroy(work);
}

START_TEST(flat_stays_flat)
{
    static const extent sizes[][2] = {
        {{11, 17}, {11, 153}}, {{2, 2}, {1, 1}},    {{1, 1}, {9, 7}},
        {{9000, 2}, {3, 1}},   {{2, 9000}, {1, 3}},
    };
    for (size_t i = 0; i < COUNT(sizes); i++)
        expect_flat((job_spec){.from = sizes[i][0],
                               .to = sizes[i][1],
                               .channels = 6,
                               .sample = sample_at((size_t)_i)});
}
END_TEST

START_TEST(flat_stays_flat_in_random_jobs)
{
    const size_t seeds = cases_to_try(21);
    for (size_t i = 0; i < seeds; i++)
        expect_flat(draw_job((size_t)_i * seeds + i));
}
END_TEST

/* Here the few weights that are left can nearly cancel, and scaling them up magnifies any error. */
START_TEST(flat_stays_flat_under_any_narrow_blur)
{
    for (int hundredths = 1; hundredths < 70; hundredths += 2) {
        const job_spec spec = {.from = {7, 5},
                               .to = {101, 23},
                               .channels = 3 + (size_t)hundredths / 2 % 2,
                               .sample = _i % 2 ? L2OPT_F32 : L2OPT_U16,
                               .alpha = hundredths % 3 ? L2OPT_ALPHA_NONE : L2OPT_ALPHA_LAST,
                               .seed = (uint64_t)hundredths / 4,
                               .blur = hundredths / 100.0};
        expect_flat(_i / 2 ? turned(spec) : spec);
    }
}
END_TEST

START_TEST(opaque_stays_opaque)
{
    const size_t seeds = cases_to_try(10);
    for (size_t i = 0; i < seeds; i++) {
        job_spec spec = draw_job((size_t)_i * seeds + i);
        spec.sample = spec.sample == L2OPT_S16 ? L2OPT_F32 : spec.sample;
        spec.alpha = spec.alpha ? spec.alpha : L2OPT_ALPHA_LAST;
        spec.background = true;
        job *work = job_create(spec);
        const ref_format format = picture_format(&work->source);
        work->background[format.alpha] = format.maximum;
        FOR_EACH_SAMPLE (&work->source)
            picture_set(&work->source, x, y, format.alpha, format.maximum);
        job_run(work);
        FOR_EACH_SAMPLE (&work->result)
            EXPECT(picture_get(&work->result, x, y, format.alpha) == format.maximum,
                   "%s: translucent at (%zu, %zu)", work->text, x, y);
        job_destroy(work);
    }
}
END_TEST

START_TEST(same_size_returns_the_input)
{
    const size_t seeds = cases_to_try(10);
    for (size_t i = 0; i < seeds; i++) {
        job_spec spec = draw_resize((size_t)_i * seeds + i);
        spec.to = spec.from;
        spec.blur = 0;
        job *work = job_create(spec);
        job_run(work);
        EXPECT(picture_equal(&work->source, &work->result), "%s: changed", work->text);
        job_destroy(work);
    }
}
END_TEST

START_TEST(whole_pixel_maps_only_move_pixels)
{
    static const matrix maps[] = {
        {{1, 0, 0, 0, 1, 0, 0, 0, 1}},
        {{-1, 0, 36, 0, -1, 36, 0, 0, 1}},
        {{-1, 1.2e-16, 36 - 7e-15, -1.2e-16, -1, 36 + 7e-15, 0, 0, 1}}, /* from sin and cos */
        {{0, 1, 0, -1, 0, 36, 0, 0, 1}},
        {{1, 0, 5, 0, 1, 40, 0, 0, 1}},
    };
    for (size_t i = 0; i < COUNT(maps); i++) {
        job *work = job_create((job_spec){.from = {37, 37},
                                          .to = {37, 37},
                                          .channels = 1 + i,
                                          .sample = sample_at((size_t)_i),
                                          .kernel.name = i % 2 ? "L2Opt3" : "L2Photo4",
                                          .edge = L2OPT_EDGE_TILE,
                                          .map = maps[i]});
        job_run(work);
        FOR_EACH_SAMPLE (&work->result) {
            ref_footprint at;
            ref_project(maps[i].m, 1, (double)x, (double)y, &at);
            const double wanted =
                picture_get(&work->source, (size_t)lround(at.u) % 37, (size_t)lround(at.v) % 37, c);
            const double found = picture_get(&work->result, x, y, c);
            EXPECT(found == wanted, "%s: %.9g became %.9g", work->text, wanted, found);
        }
        job_destroy(work);
    }
}
END_TEST

void add_exactness_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "exactness");
    tcase_add_loop_test(tests, flat_stays_flat, 0, SAMPLE_TYPES);
    tcase_add_loop_test(tests, flat_stays_flat_in_random_jobs, 0, BATCHES);
    tcase_add_loop_test(tests, flat_stays_flat_under_any_narrow_blur, 0, 4);
    tcase_add_loop_test(tests, opaque_stays_opaque, 0, BATCHES);
    tcase_add_loop_test(tests, same_size_returns_the_input, 0, BATCHES);
    tcase_add_loop_test(tests, whole_pixel_maps_only_move_pixels, 0, SAMPLE_TYPES);
}

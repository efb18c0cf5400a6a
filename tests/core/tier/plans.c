/* A plan gives the bytes of the single call, however its rows are shared out. */
#include "../support/bands.h"
#include "cases.h"

#include <string.h>

/* The plan is made from shapes alone, and outlives the table and the options. */
static l2opt_plan *plan_from_copies(const job *work)
{
    job copy = *work;
    copy.weights = weights_create(work->spec.kernel);
    copy.source.image.pixels = copy.result.image.pixels = NULL;
    copy.source.image.stride = copy.result.image.stride = 1;
    l2opt_plan *plan = NULL;
    EXPECT_OK(job_plan(&copy, &plan));
    weights_destroy(&copy.weights);
    explicit_bzero(&copy, sizeof copy);
    return plan;
}

/* Runs from the bottom up, so that a band which spills over either end is seen. */
static void expect_same_in_bands(const job *work, const l2opt_plan *plan, random_state *random)
{
    const picture banded = picture_create(work->result.image, (layout){.padding = 3});
    const size_t scratch_size = l2opt_plan_scratch_size(plan);
    const size_t misalignment = random_below(random, 64);
    const guarded scratch = guarded_create(1, misalignment + scratch_size, true);
    const guarded tight_scratch = guarded_create(1, scratch_size, false);
    void *const scratches[] = {NULL, scratch.data + misalignment, tight_scratch.data};

    const size_t most_rows = (size_t)random_scale(random, 1, 100);
    for (size_t end = banded.image.height; end > 0;) {
        const size_t rows = 1 + random_below(random, end < most_rows ? end : most_rows);
        end -= rows;
        EXPECT_OK(l2opt_plan_run(plan, &work->source.image, &banded.image, end, rows,
                                 RANDOM_ITEM(random, scratches)));
        EXPECT(picture_rows_untouched(&banded, 0, end), "%s: wrote above row %zu", work->text, end);
    }
    EXPECT(picture_equal(&banded, &work->result), "%s: bands of up to %zu rows differ", work->text,
           most_rows);
    guarded_destroy(&scratch);
    guarded_destroy(&tight_scratch);
    picture_destroy(&banded);
}

static void expect_same_every_way(job_spec spec)
{
    random_state random = {spec.seed};
    job *work = job_create(spec);
    job_run(work);
    l2opt_plan *plan = plan_from_copies(work);
    expect_same_in_bands(work, plan, &random);
    expect_same_in_threads(work, plan, 2 + random_below(&random, 4), 1 + random_below(&random, 40));
    l2opt_plan_destroy(plan);
    job_destroy(work);
}

START_TEST(random_plans)
{
    const size_t seeds = cases_to_try(9);
    for (size_t i = 0; i < seeds; i++)
        expect_same_every_way(draw_job(2000 + (size_t)_i * seeds + i));
}
END_TEST

/* Floats show the slightest change in the order of a sum. */
START_TEST(tall_plans)
{
    static const extent sizes[] = {{70, 333}, {37, 90}, {140, 41}, {9, 400}};
    job_spec spec = {.from = {60, 260},
                     .to = sizes[_i % 4],
                     .channels = 3,
                     .sample = L2OPT_F32,
                     .edge = L2OPT_EDGE_MIRROR,
                     .seed = (uint64_t)_i};
    if (_i >= 4)
        spec.map = rotation(spec.from, spec.to, 17, 1);
    if (_i >= 8)
        spec.map.m[7] = -0.004;
    expect_same_every_way(spec);
}
END_TEST

/* The edges cut short the footprints of the first and last rows, but not of a band between them. */
START_TEST(a_band_may_read_more_rows_than_any_in_the_whole_run)
{
    const size_t height = (size_t)8 << _i;
    job *work = job_create((job_spec){
        .from = {900, 10 * height}, .to = {300, height}, .channels = 3, .linear_light = true});
    l2opt_plan *plan = NULL;
    job_run(work);
    EXPECT_OK(job_plan(work, &plan));
    const picture middle = picture_create(work->result.image, (layout){0});
    const l2opt_image *source = &work->source.image;
    EXPECT_OK(l2opt_plan_run(plan, source, &middle.image, 0, height / 4, NULL));
    EXPECT_OK(l2opt_plan_run(plan, source, &middle.image, height / 4, height * 3 / 4, NULL));
    EXPECT(picture_equal(&middle, &work->result), "%s: the bands differ", work->text);
    picture_destroy(&middle);
    l2opt_plan_destroy(plan);
    job_destroy(work);
}
END_TEST

START_TEST(one_plan_serves_many_images)
{
    job_spec spec = {.from = {50, 40}, .to = {33, 47}, .channels = 4, .alpha = L2OPT_ALPHA_LAST};
    if (_i) {
        spec = turned(spec);
        spec.map.m[7] = -0.02;
    }
    l2opt_plan *plan = NULL;
    for (spec.seed = 0; spec.seed < 3; spec.seed++) {
        spec.source_layout = (layout){.padding = spec.seed * 5, .upside_down = spec.seed == 1};
        job *work = job_create(spec);
        job_run(work);
        if (!plan)
            plan = plan_from_copies(work);
        expect_same_in_threads(work, plan, 1, spec.to.height);
        job_destroy(work);
    }
    l2opt_plan_destroy(plan);
}
END_TEST

void add_plan_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "plans");
    tcase_add_loop_test(tests, random_plans, 0, BATCHES);
    tcase_add_loop_test(tests, tall_plans, 0, 10);
    tcase_add_loop_test(tests, a_band_may_read_more_rows_than_any_in_the_whole_run, 0, 3);
    tcase_add_loop_test(tests, one_plan_serves_many_images, 0, 2);
}

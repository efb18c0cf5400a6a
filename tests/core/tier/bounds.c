/* A result depends on the samples under its kernel, and on no other byte. */
#include "cases.h"

#include <string.h>
#include <sys/mman.h>

/* Every row of both images touches a guard page, so a vector that runs over its end crashes. */
START_TEST(every_width)
{
    const l2opt_sample sample = sample_at((size_t)_i);
    for (size_t width = 1; width <= 70; width++)
        for (size_t channels = 1; channels <= 6; channels++) {
            const layout guarded_rows = {.guard_rows = true, .guard_start = width % 5 == channels};
            const bool alpha = sample != L2OPT_S16 && (width + channels / 2) % 3 == 0;
            job_spec spec = {.from = {width, 3},
                             .to = {1 + (width * 29 + channels) % 70, 2},
                             .channels = channels,
                             .sample = sample,
                             .alpha = alpha ? L2OPT_ALPHA_LAST : L2OPT_ALPHA_NONE,
                             .kernel.name = "Keys",
                             .source_layout = guarded_rows,
                             .result_layout = guarded_rows};
            if (_i >= SAMPLE_TYPES) {
                /* The result's last column meets the source's, with all taps inside the source. */
                const double shift = (double)width - (double)spec.to.width - 1.5;
                spec.from.height = 5;
                spec.map = (matrix){{1, 0, shift, 0.001, 1, 1.25, 0, 0, 1}};
            }
            verify(spec);
        }
}
END_TEST

/* The same picture with its rows 1.5 GB apart, in address space that is otherwise inaccessible. */
static picture spread_out(const picture *compact)
{
    const size_t stride = (size_t)3 << 29;
    const size_t row_size = picture_row_size(compact);
    picture spread = *compact;
    spread.image.stride = (ptrdiff_t)stride;
    spread.image.pixels =
        mmap(NULL, stride * compact->image.height, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(spread.image.pixels != MAP_FAILED, "cannot reserve address space");
    for (size_t y = 0; y < compact->image.height; y++) {
        EXPECT(mprotect(picture_row(&spread, y), row_size, PROT_READ | PROT_WRITE) == 0,
               "cannot map a row");
        memcpy(picture_row(&spread, y), picture_row(compact, y), row_size);
    }
    return spread;
}

START_TEST(offsets_beyond_32_bits)
{
    const job_spec spec = {
        .from = {90, 5}, .to = {_i % 2 ? 200 : 40, _i % 2 ? 4 : 6}, .channels = 3};
    job *work = job_create(_i / 2 ? turned(spec) : spec);
    job spread = *work;
    spread.source = spread_out(&work->source);
    spread.result = spread_out(&work->result);
    EXPECT_OK(job_call(&spread, &spread.result));
    job_verify(work);
    ck_assert(picture_equal(&spread.result, &work->result));
    job_destroy(work);
}
END_TEST

/* Fresh padding holds NaN, which would survive a multiplication by a weight of 0. */
START_TEST(padding_is_not_sampled)
{
    const size_t seeds = cases_to_try(12);
    for (size_t i = 0; i < seeds; i++) {
        job_spec spec = draw_job(1000 + (size_t)_i * seeds + i);
        spec.sample = L2OPT_F32;
        spec.source_layout = (layout){.padding = 4 * (1 + i)};
        job *work = job_create(spec);
        job_run(work);
        FOR_EACH_SAMPLE (&work->result)
            EXPECT(isfinite(picture_get(&work->result, x, y, c)), "%s: at (%zu, %zu)", work->text,
                   x, y);
        job_destroy(work);
    }
}
END_TEST

static ref_footprint footprint_of(const job_spec *spec, bool warp, size_t x, size_t y)
{
    const double across = (double)spec->from.width / (double)spec->to.width;
    const double down = (double)spec->from.height / (double)spec->to.height;
    ref_footprint at = {((double)x + 0.5) * across - 0.5, ((double)y + 0.5) * down - 0.5,
                        fmax(1, across), fmax(1, down)};
    if (warp)
        ref_project(spec->map.m, 1, (double)x, (double)y, &at);
    return at;
}

static void expect_contained(const job *work, size_t bad_x, size_t bad_y, double bad_value)
{
    const size_t bad_channel = work->spec.channels / 2;
    const double support = ref_kernel_support(work->weights.formula);
    const picture clean = picture_create(work->result.image, (layout){0});
    EXPECT_OK(job_call(work, &clean));
    picture_set(&work->source, bad_x, bad_y, bad_channel, bad_value);
    job_run(work);

    bool spoilt = false;
    FOR_EACH_SAMPLE (&work->result) {
        const ref_footprint at = footprint_of(&work->spec, job_is_warp(work), x, y);
        const bool covered = c == bad_channel &&
                             fabs(at.u - (double)bad_x) <= support * at.stretch_u + 1e-9 &&
                             fabs(at.v - (double)bad_y) <= support * at.stretch_v + 1e-9;
        const double found = picture_get(&work->result, x, y, c);
        spoilt |= !isfinite(found);
        EXPECT(covered || fabs(found - picture_get(&clean, x, y, c)) < 1e-6,
               "%s: %g at (%zu, %zu) reached (%zu, %zu, %zu)", work->text, bad_value, bad_x, bad_y,
               x, y, c);
    }
    EXPECT(spoilt, "%s: %g vanished", work->text, bad_value);
    picture_destroy(&clean);
}

START_TEST(one_nan_stays_under_its_kernel)
{
    static const extent sizes[] = {{61, 53}, {17, 23}, {43, 19}};
    static const extent places[] = {{20, 17}, {1, 22}, {38, 12}, {19, 1}};
    for (size_t i = 0; i < COUNT(sizes) * COUNT(places); i++) {
        job_spec spec = {.from = {40, 36},
                         .to = sizes[i % COUNT(sizes)],
                         .channels = 1 + i % 5,
                         .sample = L2OPT_F32,
                         .edge = L2OPT_EDGE_BACKGROUND};
        if (_i / 2)
            spec.map = rotation(spec.from, spec.to, 17, (double)spec.to.width / 70);
        job *work = job_create(spec);
        const extent place = _i / 2 ? (extent){18 + i % 4, 17} : places[i / COUNT(sizes)];
        expect_contained(work, place.width, place.height, _i % 2 ? INFINITY : NAN);
        job_destroy(work);
    }
}
END_TEST

/* Floats are not clamped, and a far brighter sample elsewhere costs the others no precision. */
START_TEST(floats_beyond_the_nominal_range)
{
    const job_spec spec = {.from = {40, 36}, .to = {51, 27}, .channels = 3, .sample = L2OPT_F32};
    job *work = job_create(_i ? turned(spec) : spec);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, picture_get(&work->source, x, y, c) * 4 - 1.5);
    job_verify(work);

    const picture dim = picture_create(work->result.image, (layout){0});
    EXPECT_OK(job_call(work, &dim));
    picture_set(&work->source, 0, 0, 0, 1e30);
    job_run(work);
    FOR_EACH_SAMPLE (&dim)
        EXPECT(x < 25 ||
                   fabs(picture_get(&dim, x, y, c) - picture_get(&work->result, x, y, c)) < 1e-6,
               "%s: at (%zu, %zu)", work->text, x, y);
    picture_destroy(&dim);
    job_destroy(work);
}
END_TEST

void add_bounds_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "bounds");
    tcase_add_loop_test(tests, every_width, 0, 2 * SAMPLE_TYPES);
    tcase_add_loop_test(tests, offsets_beyond_32_bits, 0, sizeof(size_t) < 8 ? 0 : 4);
    tcase_add_loop_test(tests, padding_is_not_sampled, 0, BATCHES);
    tcase_add_loop_test(tests, one_nan_stays_under_its_kernel, 0, 4);
    tcase_add_loop_test(tests, floats_beyond_the_nominal_range, 0, 2);
}

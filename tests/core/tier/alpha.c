/* The ways in which alpha has gone wrong in other resamplers. */
#include "cases.h"

enum {
    ALPHA = 3,
    /* Three sample types, shrunk or enlarged, by a resize or a warp. */
    VARIANTS = 12
};

static job *create_rgba(int variant)
{
    static const l2opt_sample samples[] = {L2OPT_U8, L2OPT_U16, L2OPT_F32};
    const job_spec spec = {.from = {20, 20},
                           .to = variant / 3 % 2 ? (extent){80, 80} : (extent){13, 13},
                           .channels = 4,
                           .sample = samples[variant % 3],
                           .alpha = L2OPT_ALPHA_LAST};
    return job_create(variant / 6 ? turned(spec) : spec);
}

static double step_of(const ref_format *format)
{
    return format->integer ? 1 : 1.0 / 65535;
}

static void paint_white_disc_on_clear_red(const job *work)
{
    FOR_EACH_SAMPLE (&work->source) {
        const bool inside = hypot((double)x - 9.3, (double)y - 10) < 6;
        picture_set(&work->source, x, y, c, sample_level(work->spec.sample, inside || c == 0));
    }
}

START_TEST(colour_under_zero_alpha_never_shows)
{
    job *work = create_rgba(_i);
    paint_white_disc_on_clear_red(work);
    job_verify(work);
    const picture *result = &work->result;
    FOR_EACH_SAMPLE (result)
        if (c != ALPHA && picture_get(result, x, y, ALPHA) > 0)
            EXPECT(picture_get(result, x, y, c) == picture_get(result, x, y, 0),
                   "%s: red at (%zu, %zu)", work->text, x, y);
    job_destroy(work);
}
END_TEST

/* Dividing by alpha leaves such values in float images. */
START_TEST(nan_under_zero_alpha_never_shows)
{
    job_spec spec = {.from = {20, 20},
                     .to = _i % 2 ? (extent){47, 45} : (extent){13, 9},
                     .channels = 2 + (size_t)_i / 4,
                     .sample = L2OPT_F32,
                     .alpha = L2OPT_ALPHA_FIRST};
    job *work = job_create(_i / 2 % 2 ? turned(spec) : spec);
    FOR_EACH_SAMPLE (&work->source)
        if ((x + 3 * y) % 7 == 0)
            picture_set(&work->source, x, y, c, c == 0 ? 0 : x % 2 ? NAN : INFINITY);
    job_verify(work);
    job_destroy(work);
}
END_TEST

START_TEST(flat_colour_survives_noisy_alpha)
{
    static const double shares[] = {0.9, 0.5, 0.123};
    job *work = create_rgba(_i);
    const ref_format format = picture_format(&work->source);
    FOR_EACH_SAMPLE (&work->source)
        if (c != ALPHA)
            picture_set(&work->source, x, y, c, sample_level(work->spec.sample, shares[c]));
    job_verify(work);
    FOR_EACH_SAMPLE (&work->result)
        if (c != ALPHA && picture_get(&work->result, x, y, ALPHA) >= format.maximum / 16) {
            const double change =
                picture_get(&work->result, x, y, c) - picture_get(&work->source, 0, 0, c);
            EXPECT(fabs(change) < step_of(&format), "%s: changed by %g at (%zu, %zu)", work->text,
                   change, x, y);
        }
    job_destroy(work);
}
END_TEST

/* Next to the edge alpha rings through 0, where dividing by it gives any colour at all. */
START_TEST(hard_alpha_edge_stays_in_range)
{
    job *work = create_rgba(_i);
    const ref_format format = picture_format(&work->source);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, ALPHA, x + y / 3 > 11 ? format.maximum : 0);
    job_verify(work);
    FOR_EACH_SAMPLE (&work->result) {
        const double value = picture_get(&work->result, x, y, c);
        const bool faint = picture_get(&work->result, x, y, ALPHA) < format.maximum / 256;
        EXPECT(c == ALPHA || faint ? value >= 0 && value <= format.maximum : isfinite(value),
               "%s: %g at (%zu, %zu)", work->text, value, x, y);
    }
    job_destroy(work);
}
END_TEST

START_TEST(opaque_rgba_has_the_colours_of_rgb)
{
    job *rgba = create_rgba(_i);
    job_spec spec = rgba->spec;
    spec.channels = 3;
    spec.alpha = L2OPT_ALPHA_NONE;
    job *rgb = job_create(spec);
    const ref_format format = picture_format(&rgba->source);
    FOR_EACH_SAMPLE (&rgba->source)
        picture_set(&rgba->source, x, y, c,
                    c == ALPHA ? format.maximum : picture_get(&rgb->source, x, y, c));
    job_run(rgba);
    job_run(rgb);
    FOR_EACH_SAMPLE (&rgb->result)
        EXPECT(fabs(picture_get(&rgb->result, x, y, c) - picture_get(&rgba->result, x, y, c)) <=
                   step_of(&format),
               "%s: differs at (%zu, %zu)", rgba->text, x, y);
    job_destroy(rgba);
    job_destroy(rgb);
}
END_TEST

START_TEST(faint_images_are_as_accurate)
{
    job *work = create_rgba(_i);
    random_state random = {1};
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, ALPHA,
                    sample_level(work->spec.sample, random_between(&random, 0, 1.0 / 100)));
    job_verify(work);
    job_destroy(work);
}
END_TEST

void add_alpha_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "alpha");
    tcase_add_loop_test(tests, colour_under_zero_alpha_never_shows, 0, VARIANTS);
    tcase_add_loop_test(tests, nan_under_zero_alpha_never_shows, 0, 16);
    tcase_add_loop_test(tests, flat_colour_survives_noisy_alpha, 0, VARIANTS);
    tcase_add_loop_test(tests, hard_alpha_edge_stays_in_range, 0, VARIANTS);
    tcase_add_loop_test(tests, opaque_rgba_has_the_colours_of_rgb, 0, VARIANTS);
    tcase_add_loop_test(tests, faint_images_are_as_accurate, 0, VARIANTS);
}

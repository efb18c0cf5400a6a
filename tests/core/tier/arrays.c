/* Arrays of 1 to 8 dimensions against the model. */
#include "../support/volume.h"
#include "cases.h"

static void expect_random_cases(double (*try)(uint64_t seed, l2opt_sample sample), int batch)
{
    const size_t seeds = cases_to_try(24);
    for (size_t seed = (size_t)batch * seeds; seed < (size_t)(batch + 1) * seeds; seed++) {
        const l2opt_sample sample = sample_at((size_t)batch);
        const double steps = try(seed, sample);
        EXPECT(steps <= 1, "case %zu, %s: %g steps off", seed, sample_name(sample), steps);
    }
}

START_TEST(random_array_resizes)
{
    expect_random_cases(try_array_resize, _i);
}
END_TEST

START_TEST(random_array_conversions)
{
    expect_random_cases(try_array_conversion, _i);
}
END_TEST

START_TEST(random_interpolations)
{
    expect_random_cases(try_interpolation, _i);
}
END_TEST

typedef struct array_case {
    l2opt_array from, to;
} array_case;

static const array_case SHAPES[] = {
    {{.dimensions = 3, .size = {20, 33, 40}}, {.dimensions = 3, .size = {30, 50, 61}}},
    {{.dimensions = 3, .size = {40, 30, 70}}, {.dimensions = 3, .size = {13, 30, 70}}},
    {{.dimensions = 4, .size = {9, 20, 25, 3}}, {.dimensions = 4, .size = {14, 11, 31, 3}}},
    {{.dimensions = 2, .size = {5, 9000}}, {.dimensions = 2, .size = {7, 9000}}},
    {{.dimensions = 1, .size = {100000}}, {.dimensions = 1, .size = {3}}},
    {{.dimensions = 3, .size = {20000, 1, 1}}, {.dimensions = 3, .size = {1, 1, 20000}}},
    {{.dimensions = 2, .size = {17, 19}}, {.dimensions = 2, .size = {17, 19}}},
};

static void expect_flat(const volume *source, const volume *result, const l2opt_table *table,
                        double blur)
{
    const double level = sample_level(source->array.sample, 0.0123);
    for (size_t i = 0; i < source->count; i++)
        sample_store(source->array.sample, volume_address(source, i), level);
    EXPECT_OK(
        l2opt_array_resize(&source->array, &result->array, table, &(l2opt_options){.blur = blur}));
    for (size_t i = 0; i < result->count; i++)
        EXPECT(volume_get(result, i) == level, "blur %g: %.9g became %.9g", blur, level,
               volume_get(result, i));
}

/* First with noise, then flat. */
START_TEST(usual_and_awkward_shapes)
{
    array_case shapes = SHAPES[_i / 2];
    const l2opt_sample sample = _i % 2 ? L2OPT_F32 : L2OPT_S16;
    shapes.from.sample = shapes.to.sample = sample;
    const volume source = volume_create(shapes.from, NULL);
    const volume result = volume_create(shapes.to, NULL);
    const weights kernel = weights_create((kernel_choice){0});
    random_state random = {(uint64_t)_i};
    volume_fill_noise(&source, &random);
    EXPECT_OK(l2opt_array_resize(&source.array, &result.array, kernel.table, NULL));
    ck_assert_double_le(volume_resize_error(&source, &result, kernel.formula, NULL), 1);

    const l2opt_options_ex antirung = {sizeof antirung, .antiring = 0.75};
    EXPECT_OK(l2opt_array_resize_ex(&source.array, &result.array, kernel.table, &antirung));
    ck_assert_double_le(volume_resize_error(&source, &result, kernel.formula, &antirung), 1);

    expect_flat(&source, &result, kernel.table, 1);

    weights_destroy(&kernel);
    volume_destroy(&source);
    volume_destroy(&result);
}
END_TEST

START_TEST(flat_arrays_stay_flat_under_any_narrow_blur)
{
    l2opt_array shape = {.sample = L2OPT_S16, .dimensions = 3, .size = {_i ? 103 : 7, 5, 4}};
    const volume source = volume_create(shape, NULL);
    shape.size[0] = 101;
    shape.size[1] = 23;
    shape.size[2] = 9;
    const volume result = volume_create(shape, NULL);
    const weights kernel = weights_create((kernel_choice){0});
    for (int hundredths = 1; hundredths < 70; hundredths += 2)
        expect_flat(&source, &result, kernel.table, hundredths / 100.0);
    weights_destroy(&kernel);
    volume_destroy(&source);
    volume_destroy(&result);
}
END_TEST

/* The first axis shrinks, keeps its size and grows, while the others change or do not. */
START_TEST(flat_arrays_stay_flat_in_any_type)
{
    const l2opt_array from = {
        .sample = sample_at((size_t)_i), .dimensions = 3, .size = {11, 9, 13}};
    const volume source = volume_create(from, NULL);
    const weights kernel = weights_create((kernel_choice){0});
    for (size_t i = 0; i < source.count; i++)
        sample_store(from.sample, volume_address(&source, i), sample_level(from.sample, 1));
    for (size_t shape = 0; shape < 6; shape++) {
        const l2opt_array to = {.sample = sample_at((size_t)_i / SAMPLE_TYPES),
                                .dimensions = 3,
                                .size = {7 + shape / 2 * 4, 9 + shape % 2, 13 - shape % 2}};
        const volume result = volume_create(to, NULL);
        EXPECT_OK(l2opt_array_resize(&source.array, &result.array, kernel.table, NULL));
        for (size_t i = 0; i < result.count; i++)
            EXPECT(volume_get(&result, i) == sample_level(to.sample, 1),
                   "shape %zu: white became %.9g", shape, volume_get(&result, i));
        volume_destroy(&result);
    }
    weights_destroy(&kernel);
    volume_destroy(&source);
}
END_TEST

START_TEST(interpolation_at_a_sample_returns_it)
{
    random_state random = {(uint64_t)_i};
    const volume source = volume_create(
        (l2opt_array){.sample = sample_at((size_t)_i), .dimensions = 3, .size = {4, 5, 6}},
        &random);
    const weights kernel = weights_create((kernel_choice){0});
    volume_fill_noise(&source, &random);
    for (size_t i = 0; i < source.count; i++) {
        const size_t index[] = {i / 30, i / 6 % 5, i % 6};
        const double point[] = {(double)index[0], (double)index[1], (double)index[2]};
        double value = NAN;
        EXPECT_OK(l2opt_array_interpolate(&source.array, point, 1, kernel.table, NULL, &value));
        EXPECT(fabs(value - volume_get(&source, i)) < 1e-9, "sample %zu gave %.12g", i, value);
    }
    weights_destroy(&kernel);
    volume_destroy(&source);
}
END_TEST

void add_array_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "arrays");
    tcase_add_loop_test(tests, random_array_resizes, 0, BATCHES);
    tcase_add_loop_test(tests, random_array_conversions, 0, BATCHES);
    tcase_add_loop_test(tests, flat_arrays_stay_flat_in_any_type, 0, SAMPLE_TYPES * SAMPLE_TYPES);
    tcase_add_loop_test(tests, random_interpolations, 0, BATCHES);
    tcase_add_loop_test(tests, usual_and_awkward_shapes, 0, 2 * (int)COUNT(SHAPES));
    tcase_add_loop_test(tests, flat_arrays_stay_flat_under_any_narrow_blur, 0, 2);
    tcase_add_loop_test(tests, interpolation_at_a_sample_returns_it, 0, SAMPLE_TYPES);
}

/* Affine and perspective warps against the model. */
#include "cases.h"

START_TEST(random_affine_maps)
{
    verify_batch(draw_affine, _i, 25);
}
END_TEST

START_TEST(random_perspectives)
{
    verify_batch(draw_perspective, _i, 10);
}
END_TEST

/* Large enough for whole tiles that lie inside the source, which take the fastest path. */
START_TEST(rotation_of_every_format)
{
    static const char *const kernels[] = {"L2Opt3", "Keys", "Linear", "L2Photo4"};
    const l2opt_sample sample = sample_at((size_t)_i);
    for (size_t channels = 1; channels <= 5; channels++)
        verify((job_spec){
            .from = {130, 130},
            .to = {70, 66},
            .channels = channels,
            .sample = sample,
            .alpha = channels % 2 || sample == L2OPT_S16 ? L2OPT_ALPHA_NONE : L2OPT_ALPHA_LAST,
            .kernel.name = kernels[(channels + (size_t)_i) % COUNT(kernels)],
            .map = rotation((extent){130, 130}, (extent){70, 66}, 17, 1),
            .harsh = true,
        });
}
END_TEST

START_TEST(widest_kernels)
{
    static const char *const kernels[] = {"L2Opt7", "L2Photo9", "L2Opt16", "L2Opt32", "L2Photo32"};
    const job_spec spec = {.from = {80, 80}, .to = {9, 8}, .channels = 3, .harsh = true};
    for (size_t i = 0; i < COUNT(kernels); i++) {
        job_spec wide = spec;
        wide.kernel.name = kernels[i];
        wide.map = rotation(spec.from, spec.to, 33, _i ? 0.8 : 1);
        verify(wide);
    }
}
END_TEST

/* An affine map stays exact however much it reduces or blurs. */
START_TEST(large_stretches)
{
    job_spec spec = {.from = {200, 180}, .to = {4, 3}, .channels = 2, .edge = (l2opt_edge)_i};
    spec.background = true;
    spec.map = rotation(spec.from, spec.to, 40, 1 / 37.0);
    verify(spec);
    spec.map = (matrix){{900, 3, 7.3, 0.1, 0.7, 50.2, 0, 0, 1}};
    verify(spec);
    spec.to = (extent){2, 1};
    spec.blur = 100;
    spec.map = rotation(spec.from, spec.to, 10, 1);
    verify(spec);
}
END_TEST

/* Most taps lie beyond the edge, and many of them between the same two entries of the table. */
START_TEST(stretches_finer_than_the_table)
{
    static const kernel_choice kernels[] = {
        {.name = "Keys"}, {.name = "Keys", .table_size = 16, .lookup = L2OPT_LOOKUP_NEAREST}};
    job_spec spec = {.from = {3000, 2},
                     .to = {2, 1},
                     .kernel = kernels[_i % 2],
                     .edge = _i / 2 ? L2OPT_EDGE_BACKGROUND : L2OPT_EDGE_CLAMP,
                     .background = true,
                     .map = {{5000.5, 0, -700.3, 0, 1, 0, 0, 0, 1}}};
    verify(spec);
    spec.map.m[0] = 1e5;
    verify(spec);
}
END_TEST

/* Footprints of hundreds of taps a side, which are longer than the source. */
START_TEST(wide_perspectives)
{
    job_spec spec = {.from = {45, 38},
                     .to = {3, 2},
                     .channels = 5,
                     .alpha = L2OPT_ALPHA_FIRST,
                     .kernel.name = "L2Opt32",
                     .edge = (l2opt_edge)_i,
                     .background = true,
                     .map = {{7.5, 1, 3.3, -0.5, 1.1, 20.2, 0.01, 0.02, 1}}};
    verify(spec);
    spec.kernel.name = "L2Opt8";
    spec.map.m[0] = 0.9;
    spec.blur = 6;
    verify(spec);
}
END_TEST

/* The stretch that counts is the one after the blur: here 13 times 0.6. */
START_TEST(a_sharpened_perspective_is_exact_up_to_a_stretch_of_8)
{
    verify((job_spec){.from = {200, 200},
                      .to = {6, 6},
                      .blur = 0.6,
                      .map = {{13, 0, 60.3, 0, 13, 60.1, 0, 1e-5, 1}}});
}
END_TEST

START_TEST(scaled_maps_are_the_same_map)
{
    static const double factors[] = {1e-100, 0.001, 7, 1e100};
    job_spec spec = turned((job_spec){.from = {30, 30}, .to = {25, 20}});
    spec.map.m[6] = _i % 2 ? 0.004 : 0;
    for (size_t i = 0; i < COUNT(spec.map.m); i++)
        spec.map.m[i] *= factors[_i / 2];
    verify(spec);
}
END_TEST

/* Single precision would be a 256th of a pixel off at the far end, which noise shows at once. */
START_TEST(far_end_of_a_wide_image)
{
    const extent size = _i ? (extent){3, 40000} : (extent){40000, 3};
    verify((job_spec){.from = size,
                      .to = _i ? (extent){1, 40000} : (extent){40000, 1},
                      .kernel.name = "Keys",
                      .map = rotation(size, size, 0.003, 1.00001)});
}
END_TEST

START_TEST(far_beyond_the_source)
{
    static const double offsets[] = {-70000.3, 3e6 + 0.7, -5e9 - 0.25};
    job_spec spec = {.from = {13, 11}, .to = {20, 6}, .edge = (l2opt_edge)_i, .background = true};
    for (size_t i = 0; i < COUNT(offsets); i++) {
        spec.map = (matrix){{0.75, 0.5, offsets[i], -0.5, 0.75, i % 2 ? -offsets[i] : 3, 0, 0, 1}};
        verify(spec);
    }
}
END_TEST

START_TEST(behind_the_viewer_is_background)
{
    verify((job_spec){.from = {9, 9},
                      .to = {20, 9},
                      .channels = 4,
                      .alpha = L2OPT_ALPHA_LAST,
                      .background = true,
                      .edge = (l2opt_edge)_i,
                      .map = {{1, 0, 0, 0, 1, 0, 0, 0, -1}}});
}
END_TEST

/* A tiled floor of one-pixel squares, with the horizon just above the first row. Wherever both axes
 * are stretched by more than 8, any average of the footprint is grey, and aliasing is not. */
START_TEST(the_distance_does_not_alias)
{
    job *work = job_create((job_spec){.from = {64, 64},
                                      .to = {50, 40},
                                      .sample = sample_at((size_t)_i),
                                      .edge = _i % 2 ? L2OPT_EDGE_TILE : L2OPT_EDGE_MIRROR,
                                      .map = {{9, 0, -220, 0, 0, 400, 0, 0.04, 0.001}}});
    const double black = sample_level(work->spec.sample, 0);
    const double white = sample_level(work->spec.sample, 1);
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, (x + y) % 2 ? white : black);
    job_verify(work);
    size_t distant = 0;
    FOR_EACH_SAMPLE (&work->result) {
        ref_footprint at;
        if (!ref_project(work->spec.map.m, 1, (double)x, (double)y, &at) ||
            fmin(at.stretch_u, at.stretch_v) <= EXACT_STRETCH)
            continue;
        const double share = (picture_get(&work->result, x, y, c) - black) / (white - black);
        EXPECT(fabs(share - 0.5) < 0.02, "%s: %g at (%zu, %zu)", work->text, share, x, y);
        distant++;
    }
    ck_assert_uint_gt(distant, 1000);
    job_destroy(work);
}
END_TEST

/* The average must also be taken in the right place: on a ramp it is the value at the centre. */
START_TEST(the_distance_is_in_place)
{
    job *work = job_create((job_spec){.from = {701, 653},
                                      .to = {24, 24},
                                      .channels = 2,
                                      .sample = L2OPT_F32,
                                      .kernel.name = "Keys",
                                      .map = {{14, 3, 150, -2, 17, 170, 0.004, 0.01, 1}}});
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, (double)(c ? y : x) / 1024);
    job_run(work);
    FOR_EACH_SAMPLE (&work->result) {
        ref_footprint at;
        EXPECT(ref_project(work->spec.map.m, 1, (double)x, (double)y, &at), "beyond the horizon");
        const double off = picture_get(&work->result, x, y, c) * 1024 - (c ? at.v : at.u);
        EXPECT(fabs(off) < 0.25, "%g source pixels off at (%zu, %zu)", off, x, y);
    }
    job_destroy(work);
}
END_TEST

void add_warp_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "warp");
    tcase_add_loop_test(tests, random_affine_maps, 0, BATCHES);
    tcase_add_loop_test(tests, random_perspectives, 0, BATCHES);
    tcase_add_loop_test(tests, rotation_of_every_format, 0, SAMPLE_TYPES);
    tcase_add_loop_test(tests, widest_kernels, 0, 2);
    tcase_add_loop_test(tests, large_stretches, 0, 4);
    tcase_add_loop_test(tests, stretches_finer_than_the_table, 0, 4);
    tcase_add_loop_test(tests, wide_perspectives, 0, 4);
    tcase_add_test(tests, a_sharpened_perspective_is_exact_up_to_a_stretch_of_8);
    tcase_add_loop_test(tests, scaled_maps_are_the_same_map, 0, 8);
    tcase_add_loop_test(tests, far_end_of_a_wide_image, 0, 2);
    tcase_add_loop_test(tests, far_beyond_the_source, 0, 4);
    tcase_add_loop_test(tests, behind_the_viewer_is_background, 0, 4);
    tcase_add_loop_test(tests, the_distance_does_not_alias, 0, SAMPLE_TYPES);
    tcase_add_test(tests, the_distance_is_in_place);
}

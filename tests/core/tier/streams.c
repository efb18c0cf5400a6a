/* A stream gives the bytes of the single call. */
#include "../support/stream.h"
#include "cases.h"

static void verify_streamed(job_spec spec)
{
    job *work = job_create(spec);
    job_verify(work);
    expect_same_streamed(work);
    job_destroy(work);
}

START_TEST(random_streams)
{
    const size_t seeds = cases_to_try(30);
    for (size_t i = 0; i < seeds; i++)
        verify_streamed(draw_stream(5000 + (size_t)_i * seeds + i));
}
END_TEST

/* Each order of the passes, in several tiles where it has them, long sums, and a column of alpha
 * that is multiplied sample by sample. */
START_TEST(every_order_streams)
{
    static const extent sizes[][2] = {
        {{70, 99}, {70, 99}},   {{70, 300}, {70, 131}},  {{70, 99}, {51, 99}},
        {{120, 300}, {47, 83}}, {{90, 150}, {290, 401}}, {{40, 4000}, {37, 27}},
        {{1, 9000}, {300, 21}},
    };
    for (size_t i = 0; i < 15; i++)
        verify_streamed((job_spec){.from = sizes[_i][0],
                                   .to = sizes[_i][1],
                                   .channels = 3 + i % 3,
                                   .alpha = i % 3 ? L2OPT_ALPHA_LAST : L2OPT_ALPHA_NONE,
                                   .sample = i == 4  ? L2OPT_F32
                                             : i % 2 ? L2OPT_U16
                                                     : L2OPT_U8,
                                   .result_sample = i < 9 ? L2OPT_F32 : L2OPT_U16,
                                   .antiring = i / 3 % 3 == 1,
                                   .linear_light = i / 3 == 2,
                                   .seed = i});
}
END_TEST

/* Most source rows are under no kernel, and are read all the same. */
START_TEST(narrow_kernels_stream)
{
    static const double blurs[] = {0.01, 0.1, 0.3};
    job *work = job_create((job_spec){.from = {33, 1000}, .to = {50, 23}, .blur = blurs[_i]});
    job_run(work);
    expect_same_streamed(work);
    job_destroy(work);
}
END_TEST

void add_stream_cases(Suite *suite)
{
    TCase *tests = add_case(suite, "streams");
    tcase_add_loop_test(tests, random_streams, 0, BATCHES);
    tcase_add_loop_test(tests, every_order_streams, 0, 7);
    tcase_add_loop_test(tests, narrow_kernels_stream, 0, 3);
}

/* How much the library allocates, and what it does when an allocation fails. */
#include "support/draw.h"
#include "support/expect.h"
#include "support/heap.h"
#include "support/stream.h"
#include "support/volume.h"

#include <stdlib.h>
#include <string.h>

static const size_t MEGABYTE = (size_t)1 << 20;

/* A call that frees what it made, and checks that a failure left nothing half made. */
typedef l2opt_status attempt(const void *context);

/* Returns the number of allocations that the call needs. */
static size_t fail_each_allocation(attempt *call, const void *context, const char *name)
{
    for (size_t failing = 1;; failing++) {
        heap_watch((heap_rules){.failing = failing});
        const l2opt_status status = call(context);
        const heap_report report = heap_stop();
        const bool refused = report.requests >= failing;
        EXPECT(status == (refused ? L2OPT_ERROR_MEMORY : L2OPT_OK), "%s, allocation %zu: %s", name,
               failing, l2opt_status_text(status));
        EXPECT(report.held == 0, "%s, allocation %zu: leaked %zu bytes", name, failing,
               report.held);
        if (!refused)
            return report.requests;
    }
}

static double triangle(double x, void *context)
{
    (void)context;
    return 1 - x;
}

static l2opt_status attempt_table(const void *name)
{
    l2opt_table *table = (l2opt_table *)&name;
    const l2opt_status status =
        name ? l2opt_table_create(l2opt_kernel_find(name), 0, L2OPT_LOOKUP_LINEAR, &table)
             : l2opt_table_create_custom(triangle, NULL, 1, 0, L2OPT_LOOKUP_LINEAR, &table);
    EXPECT((status == L2OPT_OK) == (table != NULL), "the table does not go with the status");
    l2opt_table_destroy(table);
    return status;
}

START_TEST(tables_without_memory)
{
    static const char *const names[] = {"L2Opt3", "L2Photo5", NULL};
    ck_assert_uint_gt(fail_each_allocation(attempt_table, names[_i], "table"), 0);
}
END_TEST

static l2opt_status untouched_unless_ok(const job *work, l2opt_status status)
{
    /* A perspective learns only on its way that it needs small copies of the source. */
    EXPECT(status == L2OPT_OK || !is_affine(&work->spec.map) ||
               picture_rows_untouched(&work->result, 0, work->spec.to.height),
           "%s: failed halfway", work->text);
    return status;
}

static l2opt_status attempt_call(const void *work)
{
    return untouched_unless_ok(work, job_call(work, &((const job *)work)->result));
}

static l2opt_status attempt_plan(const void *context)
{
    const job *work = context;
    l2opt_plan *plan = (l2opt_plan *)&context;
    l2opt_status status = job_plan(work, &plan);
    EXPECT((status == L2OPT_OK) == (plan != NULL), "the plan does not go with the status");
    if (plan)
        status = l2opt_plan_run(plan, &work->source.image, &work->result.image, 0,
                                work->spec.to.height, NULL);
    l2opt_plan_destroy(plan);
    return untouched_unless_ok(work, status);
}

START_TEST(images_without_memory)
{
    for (uint64_t seed = 0; seed < cases_at_least(60); seed++) {
        job *work = job_create(draw_job(seed));
        guarded_set_writable(&work->source.memory, false);
        const size_t needed =
            fail_each_allocation(_i ? attempt_plan : attempt_call, work, work->text);
        EXPECT(needed > 0, "%s: no allocation was seen", work->text);
        EXPECT(job_error(work).steps <= 1, "%s: wrong once it had memory", work->text);
        job_destroy(work);
    }
}
END_TEST

static l2opt_status attempt_stream(const void *context)
{
    const job *work = context;
    streaming run = {.work = work, .result = &work->result};
    l2opt_plan *plan = NULL;
    l2opt_status status = job_plan(work, &plan);
    if (plan)
        status = stream_job(&run, plan, NULL);
    l2opt_plan_destroy(plan);
    EXPECT(status == L2OPT_OK || run.reads == 0, "%s: failed halfway", work->text);
    return status;
}

START_TEST(conversions_and_streams_without_memory)
{
    for (uint64_t seed = 0; seed < cases_at_least(30); seed++) {
        job *work = job_create(draw_conversion(seed));
        const size_t needed =
            fail_each_allocation(_i ? attempt_stream : attempt_call, work, work->text);
        EXPECT(needed > 0, "%s: no allocation was seen", work->text);
        EXPECT(job_error(work).steps <= (work->spec.linear_light ? 4 : 1),
               "%s: wrong once it had memory", work->text);
        job_destroy(work);
    }
}
END_TEST

typedef struct array_job {
    volume source, result;
    weights kernel;
} array_job;

static l2opt_status attempt_array(const void *context)
{
    const array_job *work = context;
    const l2opt_status status =
        l2opt_array_resize(&work->source.array, &work->result.array, work->kernel.table, NULL);
    for (size_t i = 0; status != L2OPT_OK && i < work->result.bytes; i++)
        EXPECT(work->result.memory.data[i] == GUARDED_FILL, "an array failed halfway");
    return status;
}

static l2opt_status attempt_points(const void *context)
{
    const array_job *work = context;
    const double point[] = {1.5, 2.25, 0.1, 2};
    double value = NAN;
    const l2opt_status status = l2opt_array_interpolate(
        &work->source.array, point, 1, work->kernel.table, &(l2opt_options){.blur = 2}, &value);
    EXPECT((status == L2OPT_OK) == !isnan(value), "the value does not go with the status");
    return status;
}

START_TEST(arrays_without_memory)
{
    random_state random = {(uint64_t)_i};
    const l2opt_array from = {
        .sample = sample_at((size_t)_i), .dimensions = 4, .size = {5, 9, 8, 7}};
    const l2opt_array to = {.sample = sample_at((size_t)_i + (size_t)_i / SAMPLE_TYPES),
                            .dimensions = 4,
                            .size = {8, 4, 11, 9}};
    const array_job work = {volume_create(from, _i ? &random : NULL),
                            volume_create(to, _i ? &random : NULL),
                            weights_create((kernel_choice){0})};
    volume_fill_noise(&work.source, &random);
    guarded_set_writable(&work.source.memory, false);
    ck_assert_uint_gt(fail_each_allocation(attempt_array, &work, "array"), 0);
    ck_assert_double_le(volume_resize_error(&work.source, &work.result, work.kernel.formula, NULL),
                        1);
    ck_assert_uint_gt(fail_each_allocation(attempt_points, &work, "points"), 0);
    weights_destroy(&work.kernel);
    volume_destroy(&work.source);
    volume_destroy(&work.result);
}
END_TEST

START_TEST(a_run_with_scratch_allocates_nothing)
{
    for (uint64_t seed = 0; seed < cases_at_least(40); seed++) {
        job *work = job_create(seed % 2 ? draw_resize(seed) : draw_affine(seed));
        l2opt_plan *plan = NULL;
        EXPECT_OK(job_plan(work, &plan));
        void *scratch = ref_allocate(l2opt_plan_scratch_size(plan), 1);
        heap_watch((heap_rules){0});
        EXPECT_OK(l2opt_plan_run(plan, &work->source.image, &work->result.image, 0,
                                 work->spec.to.height, scratch));
        EXPECT(heap_stop().requests == 0, "%s: allocated", work->text);
        free(scratch);
        l2opt_plan_destroy(plan);
        job_destroy(work);
    }
}
END_TEST

START_TEST(a_stream_with_scratch_allocates_nothing)
{
    for (uint64_t seed = 0; seed < cases_at_least(30); seed++) {
        job *work = job_create(draw_stream(seed));
        l2opt_plan *plan = NULL;
        EXPECT_OK(job_plan(work, &plan));
        void *scratch = ref_allocate(l2opt_plan_stream_scratch_size(plan), 1);
        heap_watch((heap_rules){0});
        EXPECT_OK(stream_job(&(streaming){.work = work, .result = &work->result}, plan, scratch));
        EXPECT(heap_stop().requests == 0, "%s: allocated", work->text);
        free(scratch);
        l2opt_plan_destroy(plan);
        job_destroy(work);
    }
}
END_TEST

enum {
    TALL_WIDTH = 2000,
    TALL_HEIGHT = 60000,
    GREY = 77
};

static int read_grey(void *context, size_t y, void *row)
{
    (void)context;
    memset(row, GREY, TALL_WIDTH);
    return y >= TALL_HEIGHT;
}

static int count_grey_rows(void *count, size_t y, const void *row)
{
    (void)y;
    *(size_t *)count += *(const uint16_t *)row == 257 * GREY;
    return 0;
}

/* The source has 120 MB. The steepest reduction has 1.4 MB of it under a pair of result rows. */
START_TEST(a_stream_holds_little_more_than_its_kernel_covers)
{
    static const extent sizes[] = {{20, 600}, {400, 12000}, {2500, 75000}};
    const l2opt_image source = {NULL, TALL_WIDTH, TALL_HEIGHT, 1, L2OPT_U8, L2OPT_ALPHA_NONE, 0};
    const l2opt_image result = {
        NULL, sizes[_i].width, sizes[_i].height, 1, L2OPT_U16, L2OPT_ALPHA_NONE, 0};
    const weights kernel = weights_create((kernel_choice){0});
    l2opt_plan *plan = NULL;
    size_t grey_rows = 0;
    heap_watch((heap_rules){.cap = 2 * MEGABYTE});
    EXPECT_OK(l2opt_plan_resize(&source, &result, kernel.table, NULL, &plan));
    EXPECT_OK(l2opt_plan_stream(plan, read_grey, count_grey_rows, &grey_rows, NULL));
    l2opt_plan_destroy(plan);
    ck_assert_uint_eq(heap_stop().held, 0);
    ck_assert_uint_eq(grey_rows, result.height);
    weights_destroy(&kernel);
}
END_TEST

static size_t scratch_for_height(const l2opt_table *table, size_t height, size_t quarters)
{
    const l2opt_image source = {NULL, 4000, height, 3, L2OPT_U16, L2OPT_ALPHA_NONE, 0};
    l2opt_image result = source;
    result.width = source.width * quarters / 4;
    result.height = source.height * quarters / 4;
    l2opt_plan *plan = NULL;
    EXPECT_OK(l2opt_plan_resize(&source, &result, table, NULL, &plan));
    const size_t bytes = l2opt_plan_scratch_size(plan);
    l2opt_plan_destroy(plan);
    return bytes;
}

START_TEST(scratch_does_not_grow_with_the_height)
{
    const weights kernel = weights_create((kernel_choice){0});
    for (size_t quarters = 1; quarters <= 5; quarters += 2) {
        const size_t bytes = scratch_for_height(kernel.table, 3000, quarters);
        ck_assert_uint_le(bytes, 8 * MEGABYTE);
        ck_assert_uint_le(scratch_for_height(kernel.table, 300000, quarters), bytes);
    }
    weights_destroy(&kernel);
}
END_TEST

/* The wrong order of passes would go through 50000 by 50000 samples. */
START_TEST(a_column_becomes_a_row_in_a_few_megabytes)
{
    const extent ends[] = {{1, 50000}, {50000, 1}};
    job *work = job_create((job_spec){.from = ends[_i], .to = ends[1 - _i], .channels = 3});
    heap_watch((heap_rules){.cap = 12 * MEGABYTE});
    job_run(work);
    heap_stop();
    job_destroy(work);
}
END_TEST

static void call_once(size_t turn)
{
    static const char *const names[] = {"L2Opt1", "L2Opt3", "Keys", "Cubic3", "L2Opt2"};
    static float from[64];
    static float to[64];
    const l2opt_image source = {from, 2 + turn % 3, 3, 1, L2OPT_F32, L2OPT_ALPHA_NONE, 0};
    const l2opt_image result = {to, 3, 1 + turn % 2, 1, L2OPT_F32, L2OPT_ALPHA_NONE, 0};
    const l2opt_array array = {from, L2OPT_F32, 3, {2, 2, 2}, {0}};
    const l2opt_array other = {to, L2OPT_F32, 3, {3, 1, 2}, {0}};
    const l2opt_options options = {.blur = 1 + (double)(turn % 1009) / 1e4};
    const double map[9] = {1, 0.1, 0.5, 0, 1, 0.5, 0, 0, 1};
    double value = 0;

    l2opt_table *table = NULL;
    const char *name = turn % 1000 ? names[turn % COUNT(names)] : "L2Photo2";
    EXPECT_OK(
        l2opt_table_create(l2opt_kernel_find(name), 1 + turn % 7, L2OPT_LOOKUP_LINEAR, &table));
    if (turn % 4 == 0)
        EXPECT_OK(l2opt_resize(&source, &result, table, &options));
    else if (turn % 4 == 1)
        EXPECT_OK(l2opt_warp(&source, &result, map, table, &options));
    else if (turn % 4 == 2)
        EXPECT_OK(l2opt_array_resize(&array, &other, table, &options));
    else
        EXPECT_OK(l2opt_array_interpolate(&array, map, 1, table, &options, &value));
    l2opt_table_destroy(table);
}

START_TEST(memory_stays_flat)
{
    heap_watch((heap_rules){.cap = 4 * MEGABYTE});
    for (size_t turn = 0; turn < 100000; turn++)
        call_once(turn);
    const heap_report report = heap_stop();
    ck_assert_uint_gt(report.requests, 100000);
    ck_assert_uint_eq(report.held, 0);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("memory");
    TCase *tests = add_case(suite, "memory");
    tcase_add_loop_test(tests, tables_without_memory, 0, 3);
    tcase_add_loop_test(tests, images_without_memory, 0, 2);
    tcase_add_loop_test(tests, conversions_and_streams_without_memory, 0, 2);
    tcase_add_loop_test(tests, arrays_without_memory, 0, 12);
    tcase_add_test(tests, a_run_with_scratch_allocates_nothing);
    tcase_add_test(tests, a_stream_with_scratch_allocates_nothing);
    tcase_add_loop_test(tests, a_stream_holds_little_more_than_its_kernel_covers, 0, 3);
    tcase_add_test(tests, scratch_does_not_grow_with_the_height);
    tcase_add_loop_test(tests, a_column_becomes_a_row_in_a_few_megabytes, 0, 2);
    tcase_add_test(tests, memory_stays_flat);
    return run_suite(suite);
}

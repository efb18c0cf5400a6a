/* Bad arguments get the code that names their cause, in little memory, and change nothing. */
#include "support/expect.h"
#include "support/heap.h"
#include "support/random.h"
#include "support/stream.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_SIDE = 1 << 28,
    SAMPLES = 256
};

/* Valid arguments for every call. A test spoils one of them. */
typedef struct request {
    l2opt_image source, result;
    l2opt_array from, to;
    l2opt_options options;
    double map[9];
    double point[L2OPT_MAX_DIMENSIONS];
    const l2opt_table *table;
} request;

static uint16_t input[SAMPLES];
static uint16_t output[SAMPLES];
static l2opt_table *table;
static request valid;

static void set_up(void)
{
    EXPECT_OK(l2opt_table_create(l2opt_kernel_find("L2Opt3"), 0, L2OPT_LOOKUP_LINEAR, &table));
    memset(input, 1, sizeof input);
    valid = (request){
        .source = {input, 8, 6, 2, L2OPT_U16, L2OPT_ALPHA_NONE, 0},
        .result = {output, 5, 7, 2, L2OPT_U16, L2OPT_ALPHA_NONE, 0},
        .from = {input, L2OPT_U16, 3, {4, 5, 6}, {0}},
        .to = {output, L2OPT_U16, 3, {5, 5, 3}, {0}},
        .map = {1, 0, 0.5, 0, 1, 0.5, 0, 0, 1},
        .table = table,
    };
}

static void tear_down(void)
{
    l2opt_table_destroy(table);
}

typedef enum calls {
    RESIZE = 1,
    WARP = 2,
    PLAN_RESIZE = 4,
    PLAN_WARP = 8,
    RUN = 16, /* a plan that was made from the valid request */
    ARRAY = 32,
    POINTS = 64,
    ALL = 127,
    WARPS = WARP | PLAN_WARP,
    WITH_PIXELS = RESIZE | WARP | RUN,
    IMAGES = RESIZE | PLAN_RESIZE | WARPS,
    ARRAYS = ARRAY | POINTS
} calls;

static l2opt_status make_plan(const request *r, calls call, l2opt_plan **plan)
{
    *plan = (l2opt_plan *)input;
    const l2opt_status status =
        call == PLAN_WARP
            ? l2opt_plan_warp(&r->source, &r->result, r->map, r->table, &r->options, plan)
            : l2opt_plan_resize(&r->source, &r->result, r->table, &r->options, plan);
    EXPECT((status == L2OPT_OK) == (*plan != NULL), "the plan does not go with the status");
    return status;
}

static l2opt_status make_call(const request *r, calls call)
{
    if (call == RESIZE)
        return l2opt_resize(&r->source, &r->result, r->table, &r->options);
    if (call == WARP)
        return l2opt_warp(&r->source, &r->result, r->map, r->table, &r->options);
    if (call == ARRAY)
        return l2opt_array_resize(&r->from, &r->to, r->table, &r->options);
    if (call == POINTS) {
        double value = 0;
        return l2opt_array_interpolate(&r->from, r->point, 1, r->table, &r->options, &value);
    }
    l2opt_plan *plan = NULL;
    l2opt_status status = make_plan(call == RUN ? &valid : r, call, &plan);
    if (plan && call == RUN)
        status = l2opt_plan_run(plan, &r->source, &r->result, 0, 1, NULL);
    l2opt_plan_destroy(plan);
    return status;
}

static void expect_calls(const request *r, unsigned chosen, l2opt_status wanted, const char *change)
{
    for (unsigned call = 1; call <= chosen; call *= 2) {
        if (!(call & chosen))
            continue;
        memset(output, 0, sizeof output);
        heap_watch((heap_rules){.cap = 16 << 20});
        const l2opt_status found = make_call(r, (calls)call);
        const heap_report report = heap_stop();
        EXPECT(found == wanted, "with %s, call %u gave \"%s\" instead of \"%s\"", change, call,
               l2opt_status_text(found), l2opt_status_text(wanted));
        EXPECT(report.held == 0, "with %s, call %u leaked", change, call);
        for (size_t i = 0; found != L2OPT_OK && i < SAMPLES; i++)
            EXPECT(output[i] == 0, "with %s, call %u wrote before it failed", change, call);
    }
}

/* Applies the change to a valid request `r`, and makes the chosen calls with it. */
#define EXPECT_WITH(chosen, wanted, ...)                \
    {                                                   \
        request r = valid;                              \
        __VA_ARGS__;                                    \
        expect_calls(&r, chosen, wanted, #__VA_ARGS__); \
    }

START_TEST(the_valid_request_works)
{
    expect_calls(&valid, ALL, L2OPT_OK, "no change");
}
END_TEST

START_TEST(null_pointers)
{
    EXPECT_WITH(IMAGES | ARRAYS, L2OPT_ERROR_ARGUMENT, r.table = NULL);
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_ARGUMENT, r.source.pixels = NULL);
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_ARGUMENT, r.result.pixels = NULL);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_ARGUMENT, r.from.samples = NULL);
    EXPECT_WITH(ARRAY, L2OPT_ERROR_ARGUMENT, r.to.samples = NULL);

    const request *r = &valid;
    l2opt_plan *plan = NULL;
    double value = 0;
    const l2opt_status statuses[] = {
        l2opt_resize(NULL, &r->result, table, NULL),
        l2opt_resize(&r->source, NULL, table, NULL),
        l2opt_warp(NULL, &r->result, r->map, table, NULL),
        l2opt_warp(&r->source, NULL, r->map, table, NULL),
        l2opt_warp(&r->source, &r->result, NULL, table, NULL),
        l2opt_plan_resize(NULL, &r->result, table, NULL, &plan),
        l2opt_plan_resize(&r->source, &r->result, table, NULL, NULL),
        l2opt_plan_warp(&r->source, NULL, r->map, table, NULL, &plan),
        l2opt_plan_warp(&r->source, &r->result, r->map, table, NULL, NULL),
        l2opt_plan_run(NULL, &r->source, &r->result, 0, 1, NULL),
        l2opt_array_resize(NULL, &r->to, table, NULL),
        l2opt_array_resize(&r->from, NULL, table, NULL),
        l2opt_array_interpolate(NULL, r->point, 1, table, NULL, &value),
        l2opt_array_interpolate(&r->from, NULL, 1, table, NULL, &value),
        l2opt_array_interpolate(&r->from, r->point, 1, table, NULL, NULL),
        l2opt_table_create(l2opt_kernel_at(0), 0, L2OPT_LOOKUP_LINEAR, NULL),
    };
    for (size_t i = 0; i < COUNT(statuses); i++)
        EXPECT(statuses[i] == L2OPT_ERROR_ARGUMENT, "call %zu: %s", i,
               l2opt_status_text(statuses[i]));

    ck_assert_ptr_null(l2opt_kernel_name(NULL));
    ck_assert_uint_eq(l2opt_kernel_support(NULL), 0);
    ck_assert_double_nan(l2opt_kernel_value(NULL, 0));
    ck_assert_double_nan(l2opt_table_value(NULL, 0));
    ck_assert_uint_eq(l2opt_plan_scratch_size(NULL), 0);
}
END_TEST

START_TEST(unknown_enum_values)
{
    static const int values[] = {5, 1000, -1};
    const int value = values[_i];
    EXPECT_WITH(IMAGES, L2OPT_ERROR_ARGUMENT, r.source.sample = r.result.sample = value);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_ARGUMENT, r.source.sample = r.result.sample = 0);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_ARGUMENT, r.source.alpha = r.result.alpha = value);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_ARGUMENT, r.from.sample = r.to.sample = value);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_ARGUMENT, r.result.sample = value);
    EXPECT_WITH(ARRAY, L2OPT_ERROR_ARGUMENT, r.to.sample = value);
    EXPECT_WITH(WARPS | POINTS, L2OPT_ERROR_ARGUMENT, r.options.edge = value);
}
END_TEST

START_TEST(blurs_out_of_range)
{
    static const double blurs[] = {0.0099, 100.01, -1, DBL_MIN, NAN, INFINITY, -INFINITY};
    EXPECT_WITH(IMAGES | ARRAYS, L2OPT_ERROR_BLUR, r.options.blur = blurs[_i]);
}
END_TEST

START_TEST(layouts_that_do_not_fit)
{
    EXPECT_WITH(IMAGES | RUN, L2OPT_ERROR_LAYOUT, r.result.channels = 1);
    EXPECT_WITH(WARPS | RUN, L2OPT_ERROR_LAYOUT, r.result.sample = L2OPT_U8);
    EXPECT_WITH(RUN, L2OPT_ERROR_LAYOUT, r.source.sample = L2OPT_U8);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_LAYOUT, r.result.sample = L2OPT_S16,
                r.source.alpha = r.result.alpha = L2OPT_ALPHA_LAST);
    EXPECT_WITH(IMAGES | RUN, L2OPT_ERROR_LAYOUT, r.source.alpha = L2OPT_ALPHA_LAST);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_LAYOUT, r.source.sample = r.result.sample = L2OPT_S16,
                r.source.alpha = r.result.alpha = L2OPT_ALPHA_LAST);
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_LAYOUT, r.source.stride = 31);
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_LAYOUT, r.result.stride = -19);
    EXPECT_WITH(RUN, L2OPT_ERROR_LAYOUT, r.source.width = 7);
    EXPECT_WITH(RUN, L2OPT_ERROR_LAYOUT, r.result.height = 8);
    EXPECT_WITH(RUN, L2OPT_ERROR_LAYOUT, r.source.channels = r.result.channels = 1);
    EXPECT_WITH(ARRAY, L2OPT_ERROR_LAYOUT, r.to.dimensions = 2);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_LAYOUT, r.from.stride[0] = 60, r.from.stride[2] = 2);
}
END_TEST

/* No memory is that large, so these addresses would wrap round. */
START_TEST(strides_beyond_memory)
{
    static const ptrdiff_t strides[] = {PTRDIFF_MAX, PTRDIFF_MIN, PTRDIFF_MAX / 2};
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_SIZE, r.source.stride = strides[_i]);
    EXPECT_WITH(WITH_PIXELS, L2OPT_ERROR_SIZE, r.result.stride = strides[_i]);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_SIZE, r.from.stride[0] = strides[_i], r.from.stride[1] = 12,
                r.from.stride[2] = 2);
}
END_TEST

START_TEST(zero_and_absurd_sizes)
{
    static const size_t sizes[] = {0, MAX_SIDE + 1, UINT32_MAX, SIZE_MAX / 4 + 2, SIZE_MAX};
    const size_t size = sizes[_i];
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.source.width = size);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.source.height = size);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.result.width = size);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.result.height = size);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.source.channels = r.result.channels = size);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_SIZE, r.from.size[1] = size);
    EXPECT_WITH(ARRAY, L2OPT_ERROR_SIZE, r.to.size[2] = size);
}
END_TEST

START_TEST(products_that_overflow)
{
    const l2opt_image huge = {input, MAX_SIDE, MAX_SIDE, 1 << 16, L2OPT_U16, L2OPT_ALPHA_NONE, 0};
    const l2opt_array vast = {input, L2OPT_U16, 4, {65536, 65536, 65536, 65536}, {0}};
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.source = huge, r.result.channels = huge.channels);
    EXPECT_WITH(IMAGES, L2OPT_ERROR_SIZE, r.result = huge, r.source.channels = huge.channels);
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_SIZE, r.from = vast, r.to.dimensions = 4, r.to.size[3] = 1);
    EXPECT_WITH(ARRAY, L2OPT_ERROR_SIZE, r.to = vast, r.from.dimensions = 4, r.from.size[3] = 1);
}
END_TEST

START_TEST(too_many_weights)
{
    EXPECT_WITH(PLAN_RESIZE, L2OPT_ERROR_SIZE, r.source.height = MAX_SIDE, r.options.blur = 100);
    EXPECT_WITH(PLAN_RESIZE, L2OPT_ERROR_MEMORY, r.result.width = 10000000);
}
END_TEST

START_TEST(dimensions_out_of_range)
{
    static const size_t counts[] = {0, L2OPT_MAX_DIMENSIONS + 1, SIZE_MAX};
    EXPECT_WITH(ARRAYS, L2OPT_ERROR_ARGUMENT, r.from.dimensions = r.to.dimensions = counts[_i]);
}
END_TEST

START_TEST(numbers_that_are_not_finite)
{
    static const double values[] = {NAN, INFINITY, -INFINITY};
    for (size_t i = 0; i < COUNT(valid.map); i++)
        EXPECT_WITH(WARPS, L2OPT_ERROR_MAP, r.map[i] = values[_i]);
    EXPECT_WITH(POINTS, L2OPT_ERROR_MAP, r.point[2] = values[_i]);
}
END_TEST

START_TEST(singular_and_extreme_maps)
{
    static const double maps[][9] = {
        {0},
        {1, 2, 3, 2, 4, 7, 0, 0, 1},
        {1, 0, 0, 0, 1, 0, 0, 0, 0},
        {1, 0, 1, 0, 1, 0, 1, 0, 1},
        {1e6, 0, 0, 0, 1, 0, 0, 0, 1},
        {1, 0, 0, 0, 1, 0, 0, 0, 1e-30},
        {DBL_MAX, DBL_MAX, 0, 0, 1, 0, 0, 0, 1},
    };
    EXPECT_WITH(WARPS, L2OPT_ERROR_MAP, memcpy(r.map, maps[_i], sizeof r.map));
}
END_TEST

/* A million pixels that each sum a million samples or more. Other edges leave them little to do. */
START_TEST(steep_reductions_of_a_repeating_source)
{
    valid.source.width = valid.source.height = valid.result.width = valid.result.height = 1100;
    valid.map[0] = valid.map[4] = 500;
    EXPECT_WITH(PLAN_WARP, L2OPT_ERROR_MAP, r.options.edge = L2OPT_EDGE_TILE);
    EXPECT_WITH(PLAN_WARP, L2OPT_ERROR_MAP, r.options.edge = L2OPT_EDGE_MIRROR);
    EXPECT_WITH(PLAN_WARP, L2OPT_OK, r.options.edge = L2OPT_EDGE_TILE, r.result.height = 100);
    EXPECT_WITH(PLAN_WARP, L2OPT_OK, r.options.edge = L2OPT_EDGE_CLAMP);
}
END_TEST

/* Positions beyond any integer type are still beyond the edge. */
START_TEST(distant_positions_are_valid)
{
    const l2opt_edge edge = (l2opt_edge)_i;
    EXPECT_WITH(POINTS, L2OPT_OK, r.options.edge = edge, r.point[0] = DBL_MAX, r.point[1] = -1e19);
    EXPECT_WITH(WARP, L2OPT_OK, r.options.edge = edge, r.map[2] = 1e30, r.map[5] = -1e19);
    EXPECT_WITH(WARP, L2OPT_OK, r.options.edge = edge, r.map[6] = 1, r.map[8] = 1e-300);
}
END_TEST

START_TEST(rows_outside_the_result)
{
    static const size_t bands[][2] = {{0, 8}, {7, 1}, {8, 0}, {SIZE_MAX, 2}, {2, SIZE_MAX}};
    l2opt_plan *plan = NULL;
    EXPECT_OK(make_plan(&valid, _i ? PLAN_WARP : PLAN_RESIZE, &plan));
    const l2opt_image *source = &valid.source;
    const l2opt_image *result = &valid.result;
    for (size_t i = 0; i < COUNT(bands); i++)
        EXPECT_STATUS(l2opt_plan_run(plan, source, result, bands[i][0], bands[i][1], NULL),
                      L2OPT_ERROR_ARGUMENT);
    EXPECT_STATUS(l2opt_plan_run(plan, NULL, result, 0, 1, NULL), L2OPT_ERROR_ARGUMENT);
    EXPECT_STATUS(l2opt_plan_run(plan, source, NULL, 0, 1, NULL), L2OPT_ERROR_ARGUMENT);
    EXPECT_OK(l2opt_plan_run(plan, source, result, 7, 0, NULL));
    EXPECT_OK(l2opt_plan_run(plan, source, result, 3, 0, NULL));
    for (size_t i = 0; i < SAMPLES; i++)
        EXPECT(output[i] == 0, "a run of no rows wrote something");
    l2opt_plan_destroy(plan);
}
END_TEST

static int never_read(void *context, size_t y, void *row)
{
    ck_abort_msg("row %zu was read into %p, for %p", y, row, context);
    return 1;
}

static int never_write(void *context, size_t y, const void *row)
{
    return never_read(context, y, (void *)row);
}

START_TEST(streams_that_cannot_start)
{
    l2opt_plan *resize = NULL, *warp = NULL;
    EXPECT_OK(make_plan(&valid, PLAN_RESIZE, &resize));
    EXPECT_OK(make_plan(&valid, PLAN_WARP, &warp));
    EXPECT_STATUS(l2opt_plan_stream(NULL, never_read, never_write, NULL, NULL),
                  L2OPT_ERROR_ARGUMENT);
    EXPECT_STATUS(l2opt_plan_stream(warp, never_read, never_write, NULL, NULL),
                  L2OPT_ERROR_ARGUMENT);
    EXPECT_STATUS(l2opt_plan_stream(resize, NULL, never_write, NULL, NULL), L2OPT_ERROR_ARGUMENT);
    EXPECT_STATUS(l2opt_plan_stream(resize, never_read, NULL, NULL, NULL), L2OPT_ERROR_ARGUMENT);
    ck_assert_uint_eq(l2opt_plan_stream_scratch_size(NULL), 0);
    ck_assert_uint_eq(l2opt_plan_stream_scratch_size(warp), 0);
    l2opt_plan_destroy(resize);
    l2opt_plan_destroy(warp);
}
END_TEST

/* The narrow kernel needs neither the first source rows nor the last. */
START_TEST(any_row_can_stop_a_stream)
{
    job *work = job_create((job_spec){.from = {9, 200}, .to = {7, 37}, .blur = _i ? 0.01 : 1});
    const size_t reads = work->spec.from.height, writes = work->spec.to.height;
    l2opt_plan *plan = NULL;
    EXPECT_OK(job_plan(work, &plan));
    for (size_t call = 1; call <= reads + writes; call++) {
        streaming run = {work, &work->result, .failing_read = call,
                         .failing_write = call > reads ? call - reads : 0};
        heap_watch((heap_rules){0});
        EXPECT_STATUS(stream_job(&run, plan, NULL), L2OPT_ERROR_STOPPED);
        EXPECT(heap_stop().held == 0, "leaked after call %zu", call);
    }
    l2opt_plan_destroy(plan);
    job_destroy(work);
}
END_TEST

static double constant(double x, void *context)
{
    (void)x;
    return *(const double *)context;
}

static l2opt_status tabulate_constant(double value, double support, size_t size, int lookup)
{
    l2opt_table *made = table;
    const l2opt_status status =
        l2opt_table_create_custom(constant, &value, support, size, (l2opt_lookup)lookup, &made);
    EXPECT((status == L2OPT_OK) == (made != NULL), "the table does not go with the status");
    l2opt_table_destroy(made);
    return status;
}

START_TEST(tables_out_of_range)
{
    static const double supports[] = {0, -1, 32.001, NAN, INFINITY};
    for (size_t i = 0; i < COUNT(supports); i++)
        EXPECT_STATUS(tabulate_constant(1, supports[i], 0, 0), L2OPT_ERROR_TABLE);
    EXPECT_OK(tabulate_constant(1, 32, 1, 0));
    EXPECT_STATUS(tabulate_constant(NAN, 1, 0, 0), L2OPT_ERROR_TABLE);
    EXPECT_STATUS(tabulate_constant(-INFINITY, 1, 0, 0), L2OPT_ERROR_TABLE);
    EXPECT_STATUS(tabulate_constant(1, 1, 1000001, 0), L2OPT_ERROR_TABLE);
    EXPECT_STATUS(tabulate_constant(1, 1, SIZE_MAX, 0), L2OPT_ERROR_TABLE);
    EXPECT_STATUS(tabulate_constant(1, 1, 0, 2), L2OPT_ERROR_ARGUMENT);

    l2opt_table *made = table;
    EXPECT_STATUS(l2opt_table_create(NULL, 0, L2OPT_LOOKUP_LINEAR, &made), L2OPT_ERROR_KERNEL);
    ck_assert_ptr_null(made);
    EXPECT_STATUS(l2opt_table_create_custom(NULL, NULL, 1, 0, L2OPT_LOOKUP_LINEAR, &made),
                  L2OPT_ERROR_ARGUMENT);
    ck_assert_double_nan(l2opt_table_value(table, NAN));
    ck_assert_double_eq(l2opt_table_value(table, -INFINITY), 0);
}
END_TEST

START_TEST(names_of_no_kernel)
{
    static const char *const names[] = {
        NULL,      "",         "L2Opt0",   "L2Opt33", "L2Opt03", "L2Opt3 ",        " L2Opt3",
        "L2Opt+3", "L2Opt3.0", "L2Photo1", "Lanczos", "Key",     "L2Opt4294967299"};
    for (size_t i = 0; i < COUNT(names); i++)
        EXPECT(!l2opt_kernel_find(names[i]), "\"%s\" was found", names[i]);
    static char long_name[1 << 20] = "L2Opt";
    memset(long_name + 5, '3', sizeof long_name - 6);
    ck_assert_ptr_null(l2opt_kernel_find(long_name));
    ck_assert_ptr_null(l2opt_kernel_at(SIZE_MAX));
    ck_assert_str_eq(l2opt_kernel_name(l2opt_kernel_find("l2pHOTO32")), "L2Photo32");
}
END_TEST

START_TEST(unknown_instruction_set)
{
    setenv("L2OPT_ISA", "sse9", 1);
    ck_assert_ptr_null(l2opt_isa());
    expect_calls(&valid, IMAGES | ARRAY, L2OPT_ERROR_ISA, "L2OPT_ISA=sse9");
}
END_TEST

static void expect_ex_calls(const l2opt_options_ex *options, l2opt_status wanted)
{
    const request *r = &valid;
    l2opt_plan *plan;
    double value;
    EXPECT_STATUS(l2opt_resize_ex(&r->source, &r->result, table, options), wanted);
    EXPECT_STATUS(l2opt_warp_ex(&r->source, &r->result, r->map, table, options), wanted);
    EXPECT_STATUS(l2opt_plan_resize_ex(&r->source, &r->result, table, options, &plan), wanted);
    l2opt_plan_destroy(plan);
    EXPECT_STATUS(l2opt_plan_warp_ex(&r->source, &r->result, r->map, table, options, &plan),
                  wanted);
    l2opt_plan_destroy(plan);
    EXPECT_STATUS(l2opt_array_resize_ex(&r->from, &r->to, table, options), wanted);
    EXPECT_STATUS(l2opt_array_interpolate_ex(&r->from, r->point, 1, table, options, &value),
                  wanted);
}

START_TEST(the_size_of_the_options)
{
    const size_t size = sizeof(l2opt_options_ex);
    expect_ex_calls(NULL, L2OPT_OK);
    expect_ex_calls(&(l2opt_options_ex){.size = size}, L2OPT_OK);
    expect_ex_calls(&(l2opt_options_ex){.size = size, .blur = 101}, L2OPT_ERROR_BLUR);

    const size_t wrong[] = {0, sizeof(void *), sizeof(l2opt_options), size - 8, size + 8, SIZE_MAX};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        expect_ex_calls(&(l2opt_options_ex){.size = wrong[i]}, L2OPT_ERROR_OPTIONS);
}
END_TEST

START_TEST(bad_antiring_and_flags)
{
    const double strengths[] = {-0.1, 1.01, NAN};
    for (size_t i = 0; i < COUNT(strengths); i++)
        expect_ex_calls(&(l2opt_options_ex){sizeof(l2opt_options_ex), .antiring = strengths[i]},
                        L2OPT_ERROR_ARGUMENT);
    expect_ex_calls(&(l2opt_options_ex){sizeof(l2opt_options_ex), .flags = 2}, L2OPT_ERROR_OPTIONS);

    const l2opt_options_ex linear = {sizeof linear, .flags = L2OPT_LINEAR_LIGHT};
    request r = valid;
    double value;
    for (unsigned ends = 1; ends <= 3; ends++) {
        r.source.sample = ends & 1 ? L2OPT_S16 : L2OPT_U16;
        r.result.sample = ends & 2 ? L2OPT_S16 : L2OPT_U16;
        EXPECT_STATUS(l2opt_resize_ex(&r.source, &r.result, table, &linear), L2OPT_ERROR_LAYOUT);
    }
    EXPECT_STATUS(l2opt_array_resize_ex(&r.from, &r.to, table, &linear), L2OPT_ERROR_LAYOUT);
    EXPECT_STATUS(l2opt_array_interpolate_ex(&r.from, r.point, 1, table, &linear, &value),
                  L2OPT_ERROR_LAYOUT);
}
END_TEST

START_TEST(the_header_has_the_librarys_version)
{
    char version[32];
    snprintf(version, sizeof version, "%d.%d.%d", L2OPT_VERSION_MAJOR, L2OPT_VERSION_MINOR,
             L2OPT_VERSION_PATCH);
    ck_assert_str_eq(version, l2opt_version());
}
END_TEST

START_TEST(every_status_has_its_own_words)
{
    for (int status = L2OPT_OK; status <= L2OPT_ERROR_STOPPED; status++)
        for (int other = -1; other < status; other++)
            ck_assert_str_ne(l2opt_status_text((l2opt_status)status),
                             l2opt_status_text((l2opt_status)other));
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("errors");
    TCase *tests = add_case(suite, "errors");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_valid_request_works);
    tcase_add_test(tests, null_pointers);
    tcase_add_loop_test(tests, unknown_enum_values, 0, 3);
    tcase_add_loop_test(tests, blurs_out_of_range, 0, 7);
    tcase_add_test(tests, layouts_that_do_not_fit);
    tcase_add_loop_test(tests, strides_beyond_memory, 0, 3);
    tcase_add_loop_test(tests, zero_and_absurd_sizes, 0, 5);
    tcase_add_test(tests, products_that_overflow);
    tcase_add_test(tests, too_many_weights);
    tcase_add_loop_test(tests, dimensions_out_of_range, 0, 3);
    tcase_add_loop_test(tests, numbers_that_are_not_finite, 0, 3);
    tcase_add_loop_test(tests, singular_and_extreme_maps, 0, 7);
    tcase_add_test(tests, steep_reductions_of_a_repeating_source);
    tcase_add_loop_test(tests, distant_positions_are_valid, 0, 4);
    tcase_add_loop_test(tests, rows_outside_the_result, 0, 2);
    tcase_add_test(tests, streams_that_cannot_start);
    tcase_add_loop_test(tests, any_row_can_stop_a_stream, 0, 2);
    tcase_add_test(tests, tables_out_of_range);
    tcase_add_test(tests, names_of_no_kernel);
    tcase_add_test(tests, unknown_instruction_set);
    tcase_add_test(tests, the_size_of_the_options);
    tcase_add_test(tests, bad_antiring_and_flags);
    tcase_add_test(tests, the_header_has_the_librarys_version);
    tcase_add_test(tests, every_status_has_its_own_words);
    return run_suite(suite);
}

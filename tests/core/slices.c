/* The resize of slices that lie apart, against the model, on each instruction set. */
#include "array/slices.h"

#include "support/draw.h"
#include "support/expect.h"
#include "support/heap.h"

#include <stdlib.h>
#include <string.h>

/* The job's pictures hold their slices one under the other. */
typedef struct stack {
    job *work;
    size_t depth, new_depth;
    l2_slices_request request;
} stack;

static stack stack_create(job_spec spec, size_t depth, size_t new_depth)
{
    const extent from = spec.from, to = spec.to;
    spec.from.height *= depth;
    spec.to.height *= new_depth;
    job *work = job_create(spec);
    const ref_format format = job_format(work, &work->source);
    const l2opt_table *table = work->weights.table;
    const double blur = spec.blur == 0 ? 1 : spec.blur;
    const l2_resize_request slice = {
        .layout = {.sample = work->spec.sample,
                   .channels = format.channels,
                   .has_alpha = format.has_alpha,
                   .alpha = format.alpha,
                   .range = l2_nominal_range(work->spec.sample),
                   .srgb = {format.first_srgb, format.end_srgb}},
        .result_sample = work->spec.result_sample,
        .horizontal = {from.width, to.width, table, blur, NULL},
        .vertical = {from.height, to.height, table, blur, NULL},
        .antiring = spec.antiring,
    };
    return (stack){work, depth, new_depth, {slice, .depth = {depth, new_depth, table, blur, NULL}}};
}

static size_t draw_length(random_state *random, size_t largest)
{
    return 1 + random_below(random, random_one_in(random, 4) ? 3 : largest);
}

/* Each axis keeps its length at times, which has code of its own. */
static stack draw_stack(uint64_t seed)
{
    random_state random = {seed * 43 + 17};
    job_spec spec = draw_conversion(seed);
    memset(&spec.map, 0, sizeof spec.map);
    spec.kernel.name = draw_kernel(&random, 8);
    spec.channels = 1 + (spec.channels - 1) % 6;
    spec.from = (extent){draw_length(&random, 50), draw_length(&random, 40)};
    spec.to.width = random_one_in(&random, 3) ? spec.from.width : draw_length(&random, 50);
    spec.to.height = random_one_in(&random, 3) ? spec.from.height : draw_length(&random, 40);
    const size_t depth = draw_length(&random, 14);
    return stack_create(spec, depth, random_one_in(&random, 6) ? depth : draw_length(&random, 14));
}

/* Running a plan ------------------------------------------------------------------------------ */

typedef struct run {
    const stack *subject;
    const picture *result;
    size_t failing; /* this access, counted from 1, fails; 0 for none */
    size_t accesses, open_slices;
    l2_slices_plan plan;
    guarded copy; /* of the rows that were read last, which end at its guard page */
} run;

static bool is_granted(run *r)
{
    EXPECT(!r->failing || r->accesses <= r->failing, "it went on after a failure");
    return ++r->accesses != r->failing;
}

static l2_rows read_slice(void *context, size_t slice, l2_span rows)
{
    run *r = context;
    const picture *source = &r->subject->work->source;
    const size_t height = r->plan.slice.vertical.in, bytes = picture_row_size(source);
    EXPECT(slice < r->subject->depth && rows.end <= height &&
               rows.end - rows.first <= r->plan.source_rows,
           "%s: read rows %zu to %zu of slice %zu", r->subject->work->text, rows.first, rows.end,
           slice);
    const size_t unused = r->plan.source_rows - (rows.end - rows.first);
    const l2_rows copy = {(char *)r->copy.data + unused * bytes, (ptrdiff_t)bytes, rows.first};
    memset(r->copy.data, GUARDED_FILL, unused * bytes);
    for (size_t y = rows.first; y < rows.end; y++)
        memcpy(l2_row(&copy, y), picture_row(source, slice * height + y), bytes);
    return is_granted(r) ? copy : (l2_rows){0};
}

static l2_rows begin_slice(void *context, size_t slice, l2_span rows)
{
    run *r = context;
    EXPECT(++r->open_slices <= 2, "more than two slices are open");
    char *first = (char *)picture_row(r->result, slice * r->plan.slice.vertical.out + rows.first);
    const ptrdiff_t stride = r->result->image.stride;
    return (l2_rows){is_granted(r) ? first : NULL,
                     stride ? stride : (ptrdiff_t)picture_row_size(r->result), rows.first};
}

static bool store_slice(void *context, size_t slice)
{
    (void)slice;
    ((run *)context)->open_slices--;
    return is_granted(context);
}

static bool run_in_bands(run *r, size_t most_rows)
{
    EXPECT_OK(l2_slices_create(NULL, &r->subject->request, &r->plan));
    const size_t rows = l2_slices_set_band(&r->plan, most_rows);
    const size_t height = r->plan.slice.vertical.out;
    const guarded scratch =
        guarded_create(1, l2_round_up(l2_max(r->plan.scratch_bytes, 1), L2_ALIGNMENT), false);
    r->copy =
        guarded_create(1, r->plan.source_rows * picture_row_size(&r->subject->work->source), false);
    const l2_slices_access access = {read_slice, begin_slice, store_slice, r};
    bool done = true;
    for (size_t y = 0; y < height && done; y += rows)
        done =
            l2_slices_run(&r->plan, &access, (l2_span){y, l2_min(y + rows, height)}, scratch.data);
    EXPECT(!done || r->open_slices == 0, "a slice was not stored");
    guarded_destroy(&scratch);
    guarded_destroy(&r->copy);
    l2_slices_destroy(&r->plan);
    return done;
}

static void fill(const stack *s, const picture *result, size_t most_rows)
{
    EXPECT(run_in_bands(&(run){s, result, .failing = 0}, most_rows), "%s: failed", s->work->text);
    EXPECT(picture_padding_untouched(result), "%s: wrote between the rows", s->work->text);
}

/* The model ----------------------------------------------------------------------------------- */

/* With a sign of 0 the resized samples, and otherwise their extremes, as in ref_extreme_axis. */
static double *resize_axes(const stack *s, const ref_image *source, int sign)
{
    const l2_axis_request *axes[] = {&s->request.depth, &s->request.slice.vertical,
                                     &s->request.slice.horizontal};
    size_t outer = 1, inner = source->width * source->height * source->format.channels;
    double *samples = source->samples;
    for (size_t i = 0; i < COUNT(axes); outer *= axes[i++]->out) {
        const l2_axis_request *axis = axes[i];
        double *old = samples;
        inner /= axis->in;
        samples = sign ? ref_extreme_axis(old, outer, axis->in, inner, axis->out, axis->blur, sign)
                       : ref_resize_axis(old, outer, axis->in, inner, axis->out,
                                         s->work->weights.formula, axis->blur);
        if (i > 0)
            free(old);
    }
    return samples;
}

static ref_image model(const stack *s)
{
    ref_image source = picture_to_reference(&s->work->source);
    const ref_format format = source.format = job_format(s->work, &s->work->source);
    const size_t channels = format.channels;
    for (size_t i = 0; i < source.width * source.height; i++)
        ref_multiply_alpha(&format, source.samples + i * channels);
    const extent size = s->work->spec.to;
    const ref_image exact = {format, size.width, size.height, resize_axes(s, &source, 0)};
    double *low = resize_axes(s, &source, -1), *high = resize_axes(s, &source, 1);
    for (size_t i = 0; i < size.width * size.height * channels; i += channels) {
        for (size_t c = i; c < i + channels; c++)
            exact.samples[c] = ref_antiring(exact.samples[c], low[c], high[c], format.antiring);
        if (format.has_alpha && low[i + format.alpha] == 0 && high[i + format.alpha] == 0)
            memset(exact.samples + i, 0, channels * sizeof *exact.samples);
        ref_divide_alpha(&format, exact.samples + i);
    }
    free(low);
    free(high);
    ref_image_destroy(&source);
    return exact;
}

/* Also checks that the bytes do not depend on the bands. Destroys the stack. */
static void verify_stack(stack s)
{
    const job *work = s.work;
    fill(&s, &work->result, SIZE_MAX / 2);
    ref_image exact = model(&s), actual = picture_to_reference(&work->result);
    actual.format = job_format(work, &work->result);
    ref_image_convert(&exact, &actual.format);
    const ref_error error = ref_image_error(&exact, &actual);
    EXPECT(error.steps <= ref_tolerance(&actual.format),
           "%s, %zu slices to %zu, %s: %g steps off at (%zu, %zu)", work->text, s.depth,
           s.new_depth, l2opt_isa(), error.steps, error.x, error.y);

    const picture banded = picture_create(work->result.image, (layout){0});
    fill(&s, &banded, 1 + work->spec.seed % 19);
    EXPECT(picture_equal(&banded, &work->result), "%s, %zu slices to %zu, %s: bands differ",
           work->text, s.depth, s.new_depth, l2opt_isa());
    picture_destroy(&banded);
    ref_image_destroy(&exact);
    ref_image_destroy(&actual);
    job_destroy(s.work);
}

/* Tests --------------------------------------------------------------------------------------- */

static const char *const TIERS[] = {"scalar", "neon", "avx2", "avx512"};

/* False if the processor lacks it. */
static bool use_tier(int number)
{
    setenv("L2OPT_ISA", TIERS[number], 1);
    return strcmp(l2opt_isa(), TIERS[number]) == 0;
}

START_TEST(random_stacks)
{
    for (uint64_t seed = 0; use_tier(_i) && seed < cases_to_try(300); seed++)
        verify_stack(draw_stack(seed));
}
END_TEST

/* A few visible pixels, each of which the kernel's outer lobes would draw a box round. */
START_TEST(transparent_stays_transparent)
{
    for (uint64_t seed = 0; use_tier(_i) && seed < cases_to_try(300); seed++) {
        const stack s = draw_stack(seed);
        const picture *source = &s.work->source;
        const l2_layout *channels = &s.request.slice.layout;
        random_state random = {seed};
        FOR_EACH_SAMPLE (source)
            if (channels->has_alpha && c == channels->alpha && !random_one_in(&random, 60))
                picture_set(source, x, y, c, 0);
        verify_stack(s);
    }
}
END_TEST

/* A long sum along the depth, rows that are finished in several pieces, and a tall enlargement. */
START_TEST(large_stacks)
{
    if (!use_tier(_i))
        return;
    const job_spec deep = {.from = {9, 5}, .to = {7, 8}, .sample = L2OPT_F32, .antiring = 0.5};
    verify_stack(stack_create(deep, 400, 3));
    const job_spec wide = {.from = {700, 3},
                           .to = {900, 3},
                           .channels = 5,
                           .alpha = L2OPT_ALPHA_LAST,
                           .antiring = 1,
                           .linear_light = true};
    verify_stack(stack_create(wide, 4, 7));
    verify_stack(stack_create((job_spec){.from = {90, 150}, .to = {130, 210}}, 5, 8));
}
END_TEST

START_TEST(the_nearest_pixel_is_copied_whatever_the_options)
{
    for (uint64_t seed = 0; seed < cases_at_least(40); seed++) {
        stack s = draw_stack(seed);
        const picture *source = &s.work->source;
        l2opt_image shape = s.work->result.image;
        s.request.slice.result_sample = shape.sample = source->image.sample;
        s.request.picks_nearest = true;
        const picture result = picture_create(shape, (layout){0});
        fill(&s, &result, 5);
        const size_t height = s.request.slice.vertical.in, new_height = shape.height / s.new_depth;
        FOR_EACH_SAMPLE (&result) {
            const size_t column = (2 * x + 1) * source->image.width / (2 * shape.width);
            const size_t row = (2 * (y % new_height) + 1) * height / (2 * new_height);
            const size_t slice = (2 * (y / new_height) + 1) * s.depth / (2 * s.new_depth);
            EXPECT(picture_get(&result, x, y, c) ==
                       picture_get(source, column, slice * height + row, c),
                   "%s: (%zu, %zu) is no copy", s.work->text, x, y);
        }
        picture_destroy(&result);
        job_destroy(s.work);
    }
}
END_TEST

/* Slices are mixed, resized one by one, and copied. */
START_TEST(a_failed_access_ends_the_run)
{
    stack s = stack_create((job_spec){.from = {6, 5}, .to = {4, 7}}, 4, _i == 1 ? 4 : 5);
    s.request.picks_nearest = _i == 2;
    run whole = {&s, &s.work->result, .failing = 0};
    ck_assert(run_in_bands(&whole, 4));
    for (size_t failing = 1; failing <= whole.accesses; failing++)
        ck_assert(!run_in_bands(&(run){&s, &s.work->result, .failing = failing}, 4));
    job_destroy(s.work);
}
END_TEST

START_TEST(a_plan_without_memory_leaks_nothing)
{
    const stack s = stack_create((job_spec){.from = {6, 5}, .to = {4, 7}, .antiring = 1}, 4, 5);
    l2opt_status status = L2OPT_ERROR_MEMORY;
    for (size_t failing = 1; status != L2OPT_OK; failing++) {
        l2_slices_plan plan;
        heap_watch((heap_rules){.failing = failing});
        status = l2_slices_create(NULL, &s.request, &plan);
        l2_slices_destroy(&plan);
        const heap_report report = heap_stop();
        ck_assert_uint_gt(report.requests, 0);
        ck_assert_int_eq(status, report.requests >= failing ? L2OPT_ERROR_MEMORY : L2OPT_OK);
        ck_assert_uint_eq(report.held, 0);
    }
    job_destroy(s.work);
}
END_TEST

/* The source has 16 GB, and is reduced to a quarter, to a half and so on. */
START_TEST(a_thread_needs_a_few_megabytes_for_a_large_volume)
{
    stack s = stack_create((job_spec){.from = {1, 1}, .to = {1, 1}, .antiring = 1}, 1, 1);
    l2_axis_request *axes[] = {&s.request.depth, &s.request.slice.vertical,
                               &s.request.slice.horizontal};
    for (size_t i = 0; i < COUNT(axes); i++) {
        axes[i]->in = 2000;
        axes[i]->out = 500 * (size_t)_i;
    }
    l2_slices_plan plan;
    EXPECT_OK(l2_slices_create(NULL, &s.request, &plan));
    l2_slices_set_band(&plan, 2000);
    ck_assert_uint_le(plan.scratch_bytes, 10 << 20);
    l2_slices_destroy(&plan);
    job_destroy(s.work);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("slices");
    TCase *tests = add_case(suite, "slices");
    tcase_add_loop_test(tests, random_stacks, 0, COUNT(TIERS));
    tcase_add_loop_test(tests, transparent_stays_transparent, 0, COUNT(TIERS));
    tcase_add_loop_test(tests, large_stacks, 0, COUNT(TIERS));
    tcase_add_test(tests, the_nearest_pixel_is_copied_whatever_the_options);
    tcase_add_loop_test(tests, a_failed_access_ends_the_run, 0, 3);
    tcase_add_test(tests, a_plan_without_memory_leaks_nothing);
    tcase_add_loop_test(tests, a_thread_needs_a_few_megabytes_for_a_large_volume, 1, 7);
    return run_suite(suite);
}

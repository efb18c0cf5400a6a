/* What only a host of the core, such as the adapter, can ask for: a result with a range of its own,
 * and streams that run band by band, start anywhere, or get several rows at once. */
#include "resample/stream.h"
#include "support/draw.h"
#include "support/expect.h"

#include <stdlib.h>

/* For a job without linear light. */
static l2_resize plan_job(const job *work, float result_range)
{
    const job_spec *spec = &work->spec;
    const ref_format format = picture_format(&work->source);
    const double blur = spec->blur > 0 ? spec->blur : 1;
    const l2_resize_request request = {
        .layout = {.sample = spec->sample,
                   .channels = spec->channels,
                   .has_alpha = format.has_alpha,
                   .alpha = format.alpha,
                   .range = l2_nominal_range(spec->sample)},
        .result_sample = spec->result_sample,
        .result_range = result_range,
        .horizontal = {spec->from.width, spec->to.width, work->weights.table, blur, NULL},
        .vertical = {spec->from.height, spec->to.height, work->weights.table, blur, NULL},
        .antiring = spec->antiring,
    };
    l2_resize plan;
    EXPECT_OK(l2_resize_create(NULL, &request, &plan));
    return plan;
}

static l2_rows rows_of(const picture *subject)
{
    const ptrdiff_t stride = subject->image.stride;
    return (l2_rows){subject->image.pixels, stride ? stride : (ptrdiff_t)picture_row_size(subject),
                     0};
}

static void run_with_range(const job *work, float range)
{
    l2_resize plan = plan_job(work, range);
    const l2_rows source = rows_of(&work->source), result = rows_of(&work->result);
    void *scratch = l2_allocate(NULL, 1, plan.scratch_bytes);
    l2_resize_run(&plan, &source, &result, (l2_span){0, work->spec.to.height}, scratch);
    l2_release(scratch);
    l2_resize_destroy(&plan);
}

START_TEST(floats_may_run_to_65535)
{
    job_spec spec = draw_resize((uint64_t)_i);
    spec.result_sample = L2OPT_F32;
    spec.antiring = _i % 3 == 0;
    if (_i % 8 == 0) {
        spec.to = spec.from;
        spec.alpha = L2OPT_ALPHA_NONE;
    }
    job *work = job_create(spec);
    run_with_range(work, 65535);
    FOR_EACH_SAMPLE (&work->result)
        picture_set(&work->result, x, y, c, picture_get(&work->result, x, y, c) / 65535);
    EXPECT(job_error(work).steps <= 1, "%s: too far off", work->text);
    job_destroy(work);
}
END_TEST

START_TEST(flat_bytes_become_exactly_257_times_as_much)
{
    job_spec spec = draw_resize((uint64_t)_i);
    spec.sample = L2OPT_U8;
    spec.result_sample = L2OPT_F32;
    job *work = job_create(spec);
    const size_t alpha = picture_format(&work->source).alpha;
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c,
                    c == alpha ? 255 : (double)((37 * c + spec.seed) % 256));
    run_with_range(work, 65535);
    FOR_EACH_SAMPLE (&work->result)
        EXPECT(picture_get(&work->result, x, y, c) == 257 * picture_get(&work->source, 0, 0, c),
               "%s: %.9g at (%zu, %zu)", work->text, picture_get(&work->result, x, y, c), x, y);
    job_destroy(work);
}
END_TEST

typedef struct decoder {
    const job *work;
    size_t rows_at_once;
    size_t damaged_row; /* SIZE_MAX for none */
    size_t calls;
    l2_span given;
} decoder;

static l2opt_status decode(void *context, const l2_rows *to, l2_span span)
{
    decoder *d = context;
    const picture *source = &d->work->source;
    const size_t height = source->image.height;
    if (d->calls++ == 0)
        d->given = (l2_span){span.first, span.first};
    EXPECT(d->given.end <= d->damaged_row, "%s: read on after a failure", d->work->text);
    EXPECT(span.first == d->given.end && span.first < span.end && span.end <= height &&
               span.first % d->rows_at_once == 0 &&
               (span.end % d->rows_at_once == 0 || span.end == height),
           "%s: asked for rows %zu to %zu", d->work->text, span.first, span.end);
    for (size_t y = span.first; y < span.end; y++)
        memcpy(l2_row(to, y), picture_row(source, y), picture_row_size(source));
    d->given.end = span.end;
    return span.end > d->damaged_row ? L2OPT_ERROR_SIZE : L2OPT_OK;
}

/* Makes the rows `share` in random bands, and goes on asking for them after a failure. */
static l2opt_status stream_share(const l2_resize *plan, decoder *d, const picture *result,
                                 l2_span share, random_state *random)
{
    l2_stream stream = l2_stream_of(plan, &(l2_row_source){decode, d, d->rows_at_once, 0, 0});
    const guarded scratch = guarded_create(1, stream.scratch_bytes, false);
    const l2_rows rows = rows_of(result);
    l2opt_status status = L2OPT_OK;
    l2_stream_begin(&stream, scratch.data, share.first);
    for (size_t end = share.first; end < share.end;) {
        end = l2_min(end + (size_t)random_scale(random, 1, 200), share.end);
        status = l2_stream_run(&stream, &rows, end);
        EXPECT(picture_rows_untouched(result, end, result->image.height - end),
               "%s: wrote below row %zu", d->work->text, end);
    }
    guarded_destroy(&scratch);
    return status;
}

static job *draw_work(int seed)
{
    job_spec spec = draw_stream((uint64_t)seed);
    spec.linear_light = false;
    return job_create(spec);
}

START_TEST(shares_and_bands_have_the_same_bytes)
{
    random_state random = {(uint64_t)_i};
    job *work = draw_work(_i);
    job_run(work);
    l2_resize plan = plan_job(work, 0);
    const picture streamed = picture_create(work->result.image, (layout){0});
    const size_t height = work->spec.to.height;
    for (l2_span share = {0, 0}; share.first < height; share.first = share.end) {
        share.end = l2_min(share.first + 1 + random_below(&random, height), height);
        decoder d = {.work = work,
                     .rows_at_once = (size_t)random_scale(&random, 1, 17),
                     .damaged_row = SIZE_MAX};
        EXPECT_OK(stream_share(&plan, &d, &streamed, share, &random));
        const l2_span needed = l2_axis_footprint(&plan.vertical, share.first, share.end);
        EXPECT(share.first ? d.given.first + d.rows_at_once > needed.first : d.given.first == 0,
               "%s: started at row %zu", work->text, d.given.first);
        EXPECT(share.end < height ? d.given.end < needed.end + d.rows_at_once
                                  : d.given.end == work->spec.from.height,
               "%s: stopped at row %zu", work->text, d.given.end);
    }
    EXPECT(picture_equal(&streamed, &work->result), "%s: differs when streamed", work->text);
    picture_destroy(&streamed);
    l2_resize_destroy(&plan);
    job_destroy(work);
}
END_TEST

START_TEST(a_sources_failure_is_final)
{
    random_state random = {(uint64_t)_i};
    job *work = draw_work(_i);
    l2_resize plan = plan_job(work, 0);
    decoder d = {.work = work,
                 .rows_at_once = 1,
                 .damaged_row = random_below(&random, work->spec.from.height)};
    EXPECT_STATUS(
        stream_share(&plan, &d, &work->result, (l2_span){0, work->spec.to.height}, &random),
        L2OPT_ERROR_SIZE);
    l2_resize_destroy(&plan);
    job_destroy(work);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("hosts");
    TCase *tests = add_case(suite, "hosts");
    tcase_add_loop_test(tests, floats_may_run_to_65535, 0, (int)cases_to_try(60));
    tcase_add_loop_test(tests, flat_bytes_become_exactly_257_times_as_much, 0,
                        (int)cases_to_try(60));
    tcase_add_loop_test(tests, shares_and_bands_have_the_same_bytes, 0, (int)cases_to_try(150));
    tcase_add_loop_test(tests, a_sources_failure_is_final, 0, (int)cases_to_try(20));
    return run_suite(suite);
}

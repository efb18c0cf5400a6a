/* The public calls that run a resize on rows which come and go one by one. */
#include "public_plan.h"
#include "resample/stream.h"

typedef struct caller {
    int (*read_row)(void *context, size_t y, void *row);
    int (*write_row)(void *context, size_t y, const void *row);
    void *context;
} caller;

/* A stream, and after its scratch memory the result rows of one step. */
typedef struct pipeline {
    l2_stream stream;
    size_t result_stride, scratch_size;
} pipeline;

static l2opt_status read_rows(void *context, const l2_rows *to, l2_span span)
{
    const caller *user = context;
    for (size_t y = span.first; y < span.end; y++)
        if (user->read_row(user->context, y, l2_row(to, y)) != 0)
            return L2OPT_ERROR_STOPPED;
    return L2OPT_OK;
}

static l2opt_status write_rows(const caller *user, const l2_rows *from, size_t end)
{
    for (size_t y = from->first_row; y < end; y++)
        if (user->write_row(user->context, y, l2_row(from, y)) != 0)
            return L2OPT_ERROR_STOPPED;
    return L2OPT_OK;
}

static pipeline pipeline_of(const l2_resize *plan, caller *user)
{
    pipeline p = {
        .stream = l2_stream_of(plan, &(l2_row_source){.read = read_rows, .context = user}),
        .result_stride = l2_skewed_stride(plan->horizontal.out * l2_result_pixel_bytes(plan)),
    };
    p.scratch_size = l2_sum(p.stream.scratch_bytes, L2_ALIGNMENT);
    l2_reserve(&p.scratch_size, l2_min(p.stream.step_rows, plan->vertical.out), p.result_stride);
    return p;
}

static l2opt_status run(pipeline *p, const caller *user, char *scratch)
{
    l2_stream *stream = &p->stream;
    const size_t height = stream->plan->vertical.out;
    l2opt_status status = L2OPT_OK;
    l2_stream_begin(stream, scratch, 0);
    for (size_t y = 0; y < height && status == L2OPT_OK; y += stream->step_rows) {
        const l2_rows rows = {scratch + stream->scratch_bytes, (ptrdiff_t)p->result_stride, y};
        const size_t end = l2_min(y + stream->step_rows, height);
        status = l2_stream_run(stream, &rows, end);
        if (status == L2OPT_OK)
            status = write_rows(user, &rows, end);
    }
    return status;
}

size_t l2opt_plan_stream_scratch_size(const l2opt_plan *plan)
{
    return plan && !plan->warps ? pipeline_of(&plan->resize, NULL).scratch_size : 0;
}

l2opt_status l2opt_plan_stream(const l2opt_plan *plan,
                               int (*read_row)(void *context, size_t y, void *row),
                               int (*write_row)(void *context, size_t y, const void *row),
                               void *context, void *scratch)
{
    if (!plan || plan->warps || !read_row || !write_row)
        return L2OPT_ERROR_ARGUMENT;
    caller user = {read_row, write_row, context};
    pipeline p = pipeline_of(&plan->resize, &user);
    void *own = scratch ? NULL : l2_allocate(NULL, 1, p.scratch_size);
    if (!scratch && !own)
        return L2OPT_ERROR_MEMORY;
    const l2opt_status status = run(&p, &user, own ? own : l2_align(scratch));
    l2_release(own);
    return status;
}

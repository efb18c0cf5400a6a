#include "stream.h"

#include "expect.h"

#include <string.h>

/* Counts a call for row y, and says whether it is to fail. */
static bool fails(streaming *run, size_t y, const void *row, size_t *calls, size_t failing)
{
    const char *text = run->work->text;
    EXPECT(!run->has_failed, "%s: went on after a failure", text);
    EXPECT(y == *calls, "%s: row %zu came instead of %zu", text, y, *calls);
    EXPECT((uintptr_t)row % _Alignof(max_align_t) == 0, "%s: row %zu is not aligned", text, y);
    run->has_failed = ++*calls == failing;
    return run->has_failed;
}

static int read_row(void *context, size_t y, void *row)
{
    streaming *run = context;
    const picture *source = &run->work->source;
    if (fails(run, y, row, &run->reads, run->failing_read))
        return -1;
    EXPECT(y < source->image.height, "%s: read past the source", run->work->text);
    memcpy(row, picture_row(source, y), picture_row_size(source));
    return 0;
}

static int write_row(void *context, size_t y, const void *row)
{
    streaming *run = context;
    const job_spec *spec = &run->work->spec;
    if (fails(run, y, row, &run->writes, run->failing_write))
        return 1;
    EXPECT(y + 1 < spec->to.height || (y + 1 == spec->to.height && run->reads == spec->from.height),
           "%s: row %zu came after %zu of the source", run->work->text, y, run->reads);
    memcpy(picture_row(run->result, y), row, picture_row_size(run->result));
    return 0;
}

l2opt_status stream_job(streaming *run, const l2opt_plan *plan, void *scratch)
{
    const l2opt_status status = l2opt_plan_stream(plan, read_row, write_row, run, scratch);
    EXPECT(run->has_failed == (status == L2OPT_ERROR_STOPPED), "%s: %s", run->work->text,
           l2opt_status_text(status));
    EXPECT(status != L2OPT_OK || run->writes == run->work->spec.to.height, "%s: only %zu rows came",
           run->work->text, run->writes);
    return status;
}

void expect_same_streamed(const job *work)
{
    l2opt_plan *plan = NULL;
    EXPECT_OK(job_plan(work, &plan));
    const picture streamed = picture_create(work->result.image, (layout){0});
    const guarded scratch =
        guarded_create(1, l2opt_plan_stream_scratch_size(plan) + work->spec.seed % 3, false);
    EXPECT_OK(stream_job(&(streaming){.work = work, .result = &streamed}, plan,
                         work->spec.seed % 5 == 4 ? NULL : scratch.data));
    EXPECT(picture_equal(&streamed, &work->result), "%s: differs when streamed", work->text);
    guarded_destroy(&scratch);
    picture_destroy(&streamed);
    l2opt_plan_destroy(plan);
}

/* Turns the record of a streamed read into one resize plan, and runs it on the file's rows. */
#include "image/channels.h"
#include "image/result.h"
#include "operators/weights.h"
#include "resample/chain.h"
#include "resample/stock_axis.h"
#include "settings/table.h"
#include "stock/pages.h"
#include "stock/thumbnail.h"
#include "streaming/decoding.h"
#include "streaming/mark.h"
#include "streaming/record.h"

_Static_assert((int)L2_MOST_THUMBNAIL_STEPS <= (int)L2_MOST_LINKS,
               "a chain must hold a thumbnail's steps");

typedef struct planning {
    l2_job job;
    /* The steps so far, on the oriented picture: across it, and down it. */
    l2_chain chains[2];
    l2_size size;       /* after those steps */
    l2_weights weights; /* of the last step */
} planning;

static const l2_axis_request *last_step(const planning *p, bool is_down)
{
    return is_down ? &p->weights.down : &p->weights.across;
}

static const char *append_step(planning *p, const l2_call *step)
{
    l2_job *job = &p->job;
    const char *reason = l2_choose_weights(job, step, p->size, &p->weights);
    if (reason)
        return reason;
    if (p->weights.keeps_palette && !p->chains->count)
        return "the filter is so narrow that the palette is kept";
    p->size = step->size;
    for (size_t i = 0; i < 2; i++) {
        l2_chain *chain = &p->chains[i];
        if (l2_chain_append(&job->budget.allocator, chain, last_step(p, i)) != L2OPT_OK)
            return L2_WEIGHTS_TOO_LARGE;
        if (last_step(p, i)->filter && chain->links[chain->count - 1].gain > L2_GREATEST_STOCK_GAIN)
            return L2_WEIGHTS_CANCEL;
    }
    return NULL;
}

static const char *append_stock_thumbnail(planning *p, const l2_call *call)
{
    const Image *image = call->image;
    l2_thumbnail_step steps[L2_MOST_THUMBNAIL_STEPS];
    size_t count = l2_thumbnail_steps(image, call->size, steps);
    if (!count)
        return "the thumbnail's steps depend on the release";
    /* filter:window gives the Box step lobes, whose overshoot stock clips before the next step. */
    if (count > 1 &&
        (GetImageArtifact(image, "filter:window") || GetImageArtifact(image, "sample:offset")))
        return "a setting changes the thumbnail's first steps";
    /* Anti-ringing is not linear, so the last step needs the pixels of the one before. The
     * command's own call then does that step. */
    if (count > 1 && p->job.antiring > 0)
        count--;
    const char *reason = NULL;
    for (size_t i = 0; i < count && !reason; i++)
        reason =
            append_step(p, &(l2_call){steps[i].filter == UndefinedFilter ? L2_SAMPLE : L2_RESIZE,
                                      image, .filter = steps[i].filter, .size = steps[i].size});
    return reason;
}

static const char *append_steps(planning *p, const l2_streamed_read *read)
{
    l2_call call = read->resize;
    if (call.op == L2_SCALE && l2_scale_must_copy(&call))
        return "-scale only repeats its pixels";
    if (call.op == L2_THUMBNAIL && !call.kernel)
        return append_stock_thumbnail(p, &call);
    /* With a kernel, a thumbnail is one resize. Naming Lanczos keeps anti-ringing from being turned
     * on in the place of Mitchell. */
    if (call.op == L2_THUMBNAIL)
        call = (l2_call){L2_RESIZE, call.image, call.kernel, LanczosFilter, .size = call.size};
    const char *reason = append_step(p, &call);
    /* L2Edge's table does not give quite the same weights in a mirror image. */
    const l2_orientation o = read->orientation;
    if (!reason && l2_doublings(&p->weights.across, &p->weights.down) &&
        (o.swaps_axes || o.mirrors_x || o.mirrors_y))
        return "it is to be oriented, and enlarged along its edges";
    return reason;
}

/* A chain rounds its weights a second time, so a single step that is not mirrored goes without one.
 */
static l2_axis_request axis_of(planning *p, bool is_down, bool is_mirrored)
{
    l2_chain *chain = &p->chains[is_down];
    chain->is_mirrored = is_mirrored;
    return chain->count == 1 && !is_mirrored ? *last_step(p, is_down)
                                             : l2_chain_request(chain, p->job.blur);
}

/* The result is not turned: the command's own -auto-orient does that. So the weights are turned
 * instead. */
static l2_outcome fill_result(planning *p, l2_orientation o, l2_streamed_source *source,
                              Image *result)
{
    const l2_job *job = &p->job;
    l2_resize_request request =
        l2_decoded_request(source->sample, l2_job_layout(job, result, l2_layout_of(result)));
    request.antiring = job->antiring;
    request.alpha_rule = p->weights.alpha_rule;
    request.horizontal = axis_of(p, o.swaps_axes, o.mirrors_x);
    request.vertical = axis_of(p, !o.swaps_axes, o.mirrors_y);
    l2_resize plan;
    if (l2_resize_create(&job->budget.allocator, &request, &plan) != L2OPT_OK)
        return l2_declined(L2_WEIGHTS_TOO_LARGE);
    const l2_bands names = {.operation = p->weights.operation,
                            .progress_tag = p->weights.progress_tag};
    source->has_begun = true;
    const l2_outcome outcome = l2_decode_into(job, names, &source->rows, &plan, result);
    l2_resize_destroy(&plan);
    return outcome;
}

static l2_outcome make_result(planning *p, const l2_streamed_read *read, l2_streamed_source *source)
{
    ExceptionInfo *exception = p->job.exception;
    /* Set the page and the original size now, or ReadImage would get them from the small image. */
    l2_set_page_as_reading_does(source->file);
    Image *result =
        l2_new_result(source->file, l2_oriented_size(read->orientation, p->size), exception);
    const l2_outcome outcome = result && exception->severity == UndefinedException
                                   ? fill_result(p, read->orientation, source, result)
                                   : l2_declined(L2_RESIZE_WOULD_REPORT);
    if (!outcome.image) {
        DestroyImageList(result);
        return outcome;
    }
    result->type = source->file->type;
    char mark[MagickPathExtent];
    l2_print_mark((l2_mark){read->resize.size, read->page, read->is_part_of_read}, mark);
    SetImageArtifact(result, L2_STREAMED_SETTING, mark);
    return outcome;
}

l2_outcome l2_run_streamed_read(const l2_streamed_read *read, l2_streamed_source *source,
                                ExceptionInfo *exception)
{
    ExceptionInfo *messages = AcquireExceptionInfo();
    planning p = {.size = l2_oriented_size(read->orientation, read->window)};
    l2_outcome outcome = l2_declined(L2_RESIZE_WOULD_REPORT);
    if (l2_job_begin_for(&p.job, &read->resize, messages)) {
        const char *reason = append_steps(&p, read);
        outcome = reason ? l2_declined(reason) : make_result(&p, read, source);
        l2_chain_destroy(&p.chains[0]);
        l2_chain_destroy(&p.chains[1]);
        l2_job_end(&p.job, outcome.image);
    }
    if (outcome.verdict == L2_FAILED)
        InheritException(exception, messages);
    DestroyExceptionInfo(messages);
    return outcome;
}

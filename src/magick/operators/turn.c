/* -flip, -flop, -transpose, -transverse and quarter turns. */
#include "bands.h"
#include "image/result.h"
#include "operators/operators.h"
#include "operators/resampling.h"
#include "stock/pages.h"

typedef struct turning {
    const char *operation, *progress_tag;
    l2_orientation orientation;
} turning;

static turning turning_of(const l2_call *call)
{
    static const turning mirrorings[] = {
        [L2_FLIP] = {"flip", "Flip/Image", {.mirrors_y = true}},
        [L2_FLOP] = {"flop", "Flop/Image", {.mirrors_x = true}},
        [L2_TRANSPOSE] = {"transpose", "Transpose/Image", {.swaps_axes = true}},
        [L2_TRANSVERSE] = {"transverse", "Transverse/Image", {true, true, true}},
    };
    if (call->op != L2_QUARTER_TURN)
        return mirrorings[call->op];
    const size_t turns = call->quarter_turns % 4;
    return (turning){"quarter turn",
                     "Rotate/Image",
                     {.mirrors_x = turns >= 2, .mirrors_y = turns <= 2, .swaps_axes = turns % 2}};
}

static bool turn_band(const void *orientation, const l2_band *band)
{
    const Image *image = band->source->image;
    const l2_orienting job = {*(const l2_orientation *)orientation,
                              l2_rows_in_memory(band->source),
                              {image->columns, image->rows},
                              GetPixelChannels(image) * sizeof(Quantum)};
    const l2_rows rows = l2_begin_rows(band->result, band->rows);
    if (!job.source.pixels || !rows.pixels)
        return false;
    l2_orient_band(&job, &rows, band->rows);
    return l2_store(band->result);
}

l2_outcome l2_turn_operator(const l2_call *call, ExceptionInfo *exception)
{
    const Image *image = call->image;
    if (call->op == L2_QUARTER_TURN && call->quarter_turns % 4 == 0)
        return l2_declined("nothing moves");
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    if (!l2_can_sample(image) || !l2_is_in_memory(image))
        return l2_declined("it is not in memory, or has a mask or a channel that is being dropped");
    if (GetImageProfile(image, "hdrgm") || image->montage || image->directory)
        return l2_declined("it has a gain map, or is a montage");
    const turning t = turning_of(call);
    const l2_size size = {image->columns, image->rows};
    Image *result = l2_new_clone(image, l2_oriented_size(t.orientation, size), exception);
    if (!result)
        return l2_made(NULL);
    const l2_bands bands = {
        .operation = t.operation,
        .progress_tag = t.progress_tag,
        .band_rows = L2_ORIENTED_ROWS,
        .threads = l2_thread_count(image, result, size.width * size.height),
        .run = turn_band,
        .context = &t.orientation,
    };
    job.filter_name = "no filter";
    if (!l2_fill_result(&job, bands, result))
        return l2_made(DestroyImage(result));
    result->type = image->type;
    result->page = l2_turned_page(t.orientation, image, result->page);
    return l2_made(result);
}

/* -flip, -flop, -transpose, -transverse and quarter turns. */
#include "bands.h"
#include "image/result.h"
#include "operators.h"
#include "pixels/orient.h"
#include "sample.h"

typedef struct turning {
    const char *operation, *progress_tag;
    l2_orientation orientation;
} turning;

typedef struct mover {
    l2_orienting job;
    l2_view result;
} mover;

static bool move_band(const void *context, l2_span band, void *scratch)
{
    (void)scratch;
    const mover *m = context;
    const l2_rows rows = l2_begin_rows(&m->result, band);
    if (rows.pixels)
        l2_orient_band(&m->job, &rows, band);
    return rows.pixels && l2_store(&m->result);
}

/* Stock's transposes start from the page that cloning has scaled to the new shape. */
static RectangleInfo turned_page(l2_orientation o, const Image *image, const Image *result)
{
    RectangleInfo page = o.swaps_axes && o.mirrors_x == o.mirrors_y ? result->page : image->page;
    if (o.swaps_axes)
        page = (RectangleInfo){page.height, page.width, page.y, page.x};
    if ((o.swaps_axes ? o.mirrors_y : o.mirrors_x) && page.width)
        page.x = (ssize_t)page.width - (ssize_t)result->columns - page.x;
    if ((o.swaps_axes ? o.mirrors_x : o.mirrors_y) && page.height)
        page.y = (ssize_t)page.height - (ssize_t)result->rows - page.y;
    return page;
}

static l2_outcome turn(const Image *image, const turning *t, ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    if (!l2_can_sample(image) || !l2_is_in_memory(image))
        return l2_declined("it is not in memory, or has a mask or a channel that is being dropped");
    if (GetImageProfile(image, "hdrgm") || image->montage || image->directory)
        return l2_declined("it has a gain map, or is a montage");
    const l2_size size = {image->columns, image->rows};
    Image *result = l2_new_clone(image, l2_oriented_size(t->orientation, size), exception);
    if (!result)
        return l2_made(NULL);
    l2_view source = l2_view_source(image, exception);
    mover m = {.job = {t->orientation, l2_rows_in_memory(&source), size,
                       GetPixelChannels(image) * sizeof(Quantum)}};
    const l2_bands bands = {
        .operation = t->operation,
        .progress_tag = t->progress_tag,
        .columns = result->columns,
        .rows = result->rows,
        .band_rows = L2_ORIENTED_ROWS,
        .threads = l2_thread_count(image, result, size.width * size.height),
        .run = move_band,
        .context = &m,
    };
    job.filter_name = "no filter";
    const bool done = m.job.source.pixels && l2_fill_result(&job, &bands, result, &m.result);
    l2_close_view(&source);
    if (!done)
        return l2_made(DestroyImage(result));
    result->type = image->type;
    result->page = turned_page(t->orientation, image, result);
    return l2_made(result);
}

#define DEFINE_OPERATOR(function, operation, tag, ...)                                 \
    l2_outcome function(const Image *image, const void *arguments, const char *kernel, \
                        ExceptionInfo *exception)                                      \
    {                                                                                  \
        (void)arguments, (void)kernel;                                                 \
        return turn(image, &(turning){operation, tag, {__VA_ARGS__}}, exception);      \
    }
DEFINE_OPERATOR(l2_flip_operator, "flip", "Flip/Image", .mirrors_y = true)
DEFINE_OPERATOR(l2_flop_operator, "flop", "Flop/Image", .mirrors_x = true)
DEFINE_OPERATOR(l2_transpose_operator, "transpose", "Transpose/Image", .swaps_axes = true)
DEFINE_OPERATOR(l2_transverse_operator, "transverse", "Transverse/Image", true, true, true)

l2_outcome l2_quarter_turn_operator(const Image *image, const void *arguments, const char *kernel,
                                    ExceptionInfo *exception)
{
    (void)kernel;
    const size_t turns = *(const size_t *)arguments % 4;
    const turning t = {"quarter turn",
                       "Rotate/Image",
                       {.mirrors_x = turns >= 2, .mirrors_y = turns <= 2, .swaps_axes = turns % 2}};
    return turns ? turn(image, &t, exception) : l2_declined("nothing moves");
}

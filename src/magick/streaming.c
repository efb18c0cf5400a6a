#include "streaming.h"

#include "accelerate.h"
#include "decoding.h"
#include "image/channels.h"
#include "image/result.h"
#include "orientation.h"
#include "resample/chain.h"
#include "resample/stock_axis.h"
#include "resampling.h"
#include "scale.h"
#include "settings/read.h"
#include "thumbnail.h"

#define HAS_MESSAGE "the resize has something to report"

typedef struct streaming {
    l2_job job; /* on `expected` */
    /* The image as the command's resize would meet it, but for its pixels. */
    Image *expected;
    l2_orientation orientation;
    l2_size size;    /* that the command asks for */
    l2_size reached; /* by the chains, which may leave a thumbnail's last step to the command */
    l2_chain across, down; /* of the oriented image */
    /* The last step: its two axes, and stock's filter if it has one. */
    l2_axis_request last_step[2];
    l2_stock_filter filter;
    l2_axis_filter callbacks;
    l2_alpha_rule alpha_rule;
} streaming;

static const char *append_step(streaming *s, l2_size size, const l2_axis_filter *filter)
{
    const l2_job *job = &s->job;
    const l2_axis_request requests[] = {
        {s->reached.width, size.width, job->table, job->blur, filter},
        {s->reached.height, size.height, job->table, job->blur, filter}};
    l2_chain *chains[] = {&s->across, &s->down};
    for (size_t i = 0; i < 2; i++) {
        if (l2_chain_append(&job->budget.allocator, chains[i], &requests[i]) != L2OPT_OK)
            return "the weights need too much memory";
        if (filter && chains[i]->links[chains[i]->count - 1].gain > L2_GREATEST_STOCK_GAIN)
            return "the weights nearly cancel";
    }
    memcpy(s->last_step, requests, sizeof requests);
    s->reached = size;
    return NULL;
}

static const char *append_stock_filter(streaming *s, l2_size size, FilterType type)
{
    double radius = 0;
    const char *reason =
        l2_stock_filter_between(s->expected, s->reached, size, type, &s->filter, &radius);
    if (reason)
        return reason;
    if (radius <= 0.5 && s->expected->storage_class == PseudoClass && !s->across.count)
        return "the filter is so narrow that the palette is kept";
    s->job.filter_name = s->filter.name;
    s->job.blur = s->filter.blur;
    s->callbacks = l2_stock_axis_filter(&s->filter);
    return append_step(s, size, &s->callbacks);
}

static const char *append_stock_thumbnail(streaming *s)
{
    const Image *image = s->expected;
    const l2_size size = s->size;
    const l2_thumbnail_steps steps = l2_thumbnail_steps_for(image, size);
    if (steps.depend_on_release)
        return "the thumbnail's steps depend on the release";
    /* Settings can give the box lobes, whose overshoot is clipped before the next step. */
    if (steps.averages &&
        (GetImageArtifact(image, "filter:window") || GetImageArtifact(image, "sample:offset")))
        return "a setting changes the thumbnail's first steps";
    const char *reason = NULL;
    if (steps.samples)
        reason =
            append_step(s, (l2_size){4 * size.width, 4 * size.height}, &l2_stock_sample_filter);
    if (steps.averages && !reason)
        reason = append_stock_filter(s, (l2_size){2 * size.width, 2 * size.height}, BoxFilter);
    /* Anti-ringing is not linear, so the last step must see the one before, and is left undone. */
    if (reason || (steps.averages && s->job.antiring > 0))
        return reason;
    return append_stock_filter(s, size, steps.filter);
}

/* The interpolation of the weights along an edge is not quite the same in a mirror image. */
static const char *append_kernel(streaming *s)
{
    const char *reason = append_step(s, s->size, NULL);
    const l2_orientation o = s->orientation;
    if (!reason && l2_doublings(&s->last_step[0], &s->last_step[1]) &&
        (o.swaps_axes || o.mirrors_x || o.mirrors_y))
        return "it is to be oriented, and enlarged along its edges";
    return reason;
}

static const char *append_steps(streaming *s, const l2_first_resize *resize)
{
    const Image *image = s->expected;
    const l2_setting_value accelerate =
        l2_read_setting(L2_ACCELERATE, NULL, image, s->job.exception);
    const bool is_linear = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on;
    if (resize->kind == L2_SCALE) {
        s->job.filter_name = L2_AREA_FILTER_NAME;
        s->alpha_rule = L2_UNCLAMPED_ALPHA;
        if (l2_scale_copies_alpha(image, s->size))
            return "-scale only repeats its pixels";
        return is_linear || (accelerate.text && !accelerate.is_on)
                   ? "the settings leave -scale to ImageMagick"
                   : append_step(s, s->size, &l2_area_filter);
    }
    if (resize->kernel && resize->kind == L2_RESIZE)
        l2_antiring_in_place_of_mitchell(&s->job, s->size, image->filter);
    if (resize->kernel)
        return append_kernel(s);
    s->alpha_rule = L2_STOCK_FILTER_ALPHA;
    if (!accelerate.is_on && !is_linear && s->job.antiring == 0)
        return "the resize is left to ImageMagick";
    if (resize->kind == L2_THUMBNAIL)
        return append_stock_thumbnail(s);
    return append_stock_filter(s, s->size, l2_stock_filter_type(image, s->size, image->filter));
}

/* Applies to a clone what the command does between the read and the resize. */
static const char *foresee(streaming *s, const l2_first_resize *resize, ExceptionInfo *exception)
{
    Image *image = s->expected;
    if (GetImageProfile(image, "hdrgm"))
        return "it has a gain map";
    if (resize->orients)
        s->orientation = l2_orientation_after_reading(image, exception);
    if (!l2_orient_description(image, s->orientation))
        return "its page is to be oriented too";
    if (image->columns > GetMagickResourceLimit(WidthResource) ||
        image->rows > GetMagickResourceLimit(HeightResource))
        return "once turned, it is beyond the limits";
    if (resize->strips)
        StripImage(image, exception);
    SyncImageSettings(resize->settings, image, exception);
    l2_check_artifact_names(image, exception);
    if (GetImageArtifact(image, "filter:verbose") || GetImageArtifact(image, "filter:filter"))
        return HAS_MESSAGE;

    RectangleInfo region = {0};
    ParseRegionGeometry(image, resize->geometry, &region, exception);
    s->size = (l2_size){region.width, region.height};
    s->reached = (l2_size){image->columns, image->rows};
    RectangleInfo absolute = {image->columns, image->rows, 0, 0};
    ParseAbsoluteGeometry(resize->geometry, &absolute);
    /* ReadImage then resizes nothing, whatever signs follow the numbers. */
    if (resize->is_part_of_read && absolute.width == image->columns &&
        absolute.height == image->rows)
        s->size = s->reached;
    if (!region.width || !region.height || region.width > L2_MAX_SIDE ||
        region.height > L2_MAX_SIDE)
        return HAS_MESSAGE;
    return s->size.width == image->columns && s->size.height == image->rows
               ? "it has the size already"
               : NULL;
}

/* The page that the command's resize would give. Making a clone of that size also tries the limits.
 */
static RectangleInfo resized_page(const streaming *s)
{
    s->expected->ping = MagickTrue; /* which spares the clone its pixels */
    Image *clone =
        CloneImage(s->expected, s->size.width, s->size.height, MagickTrue, s->job.exception);
    const RectangleInfo page = clone ? clone->page : (RectangleInfo){0};
    DestroyImageList(clone);
    s->expected->ping = MagickFalse;
    return page;
}

/* A chain rounds its weights again, so one plain step is taken as it is. */
static l2_axis_request axis_of(streaming *s, bool is_down, bool is_mirrored)
{
    l2_chain *chain = is_down ? &s->down : &s->across;
    chain->is_mirrored = is_mirrored;
    return chain->count == 1 && !is_mirrored ? s->last_step[is_down]
                                             : l2_chain_request(chain, s->job.blur);
}

static l2_outcome fill(streaming *s, l2_streamed_source *source, const l2_first_resize *resize,
                       Image *result)
{
    const l2_job *job = &s->job;
    const l2_orientation o = s->orientation;
    l2_resize_request request =
        l2_decoded_request(source->sample, l2_job_layout(job, result, l2_layout_of(result)));
    request.antiring = job->antiring;
    request.alpha_rule = s->alpha_rule;
    request.horizontal = axis_of(s, o.swaps_axes, o.mirrors_x);
    request.vertical = axis_of(s, !o.swaps_axes, o.mirrors_y);
    l2_resize plan;
    if (l2_resize_create(&job->budget.allocator, &request, &plan) != L2OPT_OK)
        return l2_declined("the weights need too much memory");
    const bool scales = resize->kind == L2_SCALE;
    const l2_bands names = {scales ? "scale" : "resize", scales ? "Scale/Image" : "Resize/Image",
                            .run = NULL};
    source->has_begun = true;
    const l2_outcome outcome = l2_decode_into(job, names, &source->rows, &plan, result);
    l2_resize_destroy(&plan);
    return outcome;
}

static l2_outcome run_job(streaming *s, l2_streamed_source *source, l2_first_resize *resize)
{
    ExceptionInfo *exception = s->job.exception;
    const char *reason = append_steps(s, resize);
    if (reason)
        return l2_declined(reason);
    resize->columns = s->size.width;
    resize->rows = s->size.height;
    resize->page = resized_page(s);
    Image *result =
        l2_new_result(source->image, l2_oriented_size(s->orientation, s->reached), exception);
    const l2_outcome outcome = result && exception->severity == UndefinedException
                                   ? fill(s, source, resize, result)
                                   : l2_declined(HAS_MESSAGE);
    if (outcome.image)
        result->type = source->image->type;
    else
        DestroyImageList(result);
    return outcome;
}

static bool begin_job(streaming *s, const l2_first_resize *resize, ExceptionInfo *exception)
{
    if (resize->kernel && resize->kind != L2_SCALE)
        return l2_job_begin_with(&s->job, s->expected, resize->kernel, exception);
    return l2_job_begin(&s->job, s->expected, exception) && l2_job_read_options(&s->job);
}

l2_outcome l2_stream_into_resize(l2_streamed_source *source, l2_first_resize *resize,
                                 ExceptionInfo *exception)
{
    ExceptionInfo *own = AcquireExceptionInfo();
    streaming s = {.expected = CloneImage(source->image, 0, 0, MagickTrue, own)};
    const char *reason = s.expected ? foresee(&s, resize, own) : HAS_MESSAGE;
    l2_outcome outcome = l2_declined(reason ? reason : HAS_MESSAGE);
    if (!reason && own->severity == UndefinedException && begin_job(&s, resize, own)) {
        outcome = run_job(&s, source, resize);
        l2_chain_destroy(&s.across);
        l2_chain_destroy(&s.down);
        l2_job_end(&s.job, outcome.image);
    }
    if (outcome.verdict == L2_FAILED)
        InheritException(exception, own);
    DestroyImageList(s.expected);
    DestroyExceptionInfo(own);
    return outcome;
}

#include "operators/distort/render.h"

#include "bands.h"
#include "image/channels.h"
#include "image/result.h"
#include "operators/distort/outside.h"

typedef struct warping {
    const l2_job *job;
    const l2_rendering *rendering;
    Image *result;
    l2_view source_view; /* the pyramid reads it, outside any band */
    l2_channel_map map;
    l2_warp plan;
    l2_pyramid *source;
} warping;

/* The core sees the source with the result's channels. */
static const char *read_pixels(const void *context, size_t x, size_t y, size_t count, char *buffer)
{
    const warping *w = context;
    const Quantum *pixels = l2_read_pixels(&w->source_view, x, y, count);
    if (!pixels || w->map.identical)
        return (const char *)pixels;
    l2_rearrange(&w->map, pixels, (void *)buffer, count);
    return buffer;
}

static bool warp_band(const void *context, const l2_band *band)
{
    const warping *w = context;
    const l2_rows result = l2_begin_rows(band->result, band->rows);
    if (!result.pixels)
        return false;
    const l2opt_status status =
        l2_warp_run(&w->plan, w->source, &result, band->rows, band->scratch);
    /* A source that could not be read has reported why. */
    return status != L2OPT_ERROR_ARGUMENT && l2_job_check(w->job, status) && l2_store(band->result);
}

static bool fill_result(warping *w)
{
    const Image *image = w->job->image;
    w->source_view = l2_view_source(image, w->job->exception);
    l2_source source = {
        {image->columns, image->rows}, w->plan.layout, .read = read_pixels, .context = w};
    if (w->map.identical)
        source.rows = l2_rows_in_memory(&w->source_view);
    if (source.rows.pixels)
        source.read = NULL;
    l2_pyramid pyramid;
    l2_pyramid_init(&pyramid, &w->job->budget.allocator, &source);
    w->source = &pyramid;

    /* A warped sample is about as much work as eight resized ones. */
    const size_t work = 8 * w->result->columns * w->result->rows * w->map.channels;
    const l2_bands bands = {
        .operation = "distort",
        .progress_tag = "Distort/Image",
        .band_rows = L2_TILE_HEIGHT,
        .threads = l2_thread_count(image, w->result, work),
        .scratch_bytes = w->plan.scratch_bytes,
        .run = warp_band,
        .context = w,
    };
    const bool done = l2_fill_result(w->job, bands, w->result);
    w->source = NULL;
    l2_pyramid_destroy(&pyramid);
    l2_close_view(&w->source_view);
    return done;
}

static void to_channels(const Quantum *pixel, size_t channels, double *values)
{
    for (size_t i = 0; i < channels; i++)
        values[i] = (double)pixel[i];
}

static bool find_colours(const warping *w, const PixelInfo *matte_colour, double *background,
                         double *matte)
{
    const Image *image = w->job->image;
    Quantum pixel[MaxPixelChannels] = {0}, outside[MaxPixelChannels];
    SetPixelViaPixelInfo(w->result, matte_colour, pixel);
    to_channels(pixel, w->map.channels, matte);
    if (w->rendering->surroundings == L2_BACKGROUND_COLOUR) {
        SetPixelViaPixelInfo(w->result, &image->background_color, pixel);
    } else {
        if (!l2_outside_colour(image, GetImageVirtualPixelMethod(image), outside,
                               w->job->exception))
            return false;
        l2_rearrange(&w->map, outside, pixel, 1);
    }
    to_channels(pixel, w->map.channels, background);
    return true;
}

static bool make_plan(warping *w, const PixelInfo *matte_colour)
{
    const Image *image = w->job->image;
    const l2_rendering *r = w->rendering;
    double background[MaxPixelChannels], matte[MaxPixelChannels];
    if (!find_colours(w, matte_colour, background, matte))
        return false;
    l2_warp_request request = {
        .layout = l2_job_layout(w->job, w->result, l2_layout_of_all(w->result)),
        .source = {image->columns, image->rows},
        .result = {w->result->columns, w->result->rows},
        .table = w->job->table,
        .blur = w->job->blur,
        .antiring = w->job->antiring,
        .edges =
            l2_edges_of(r->surroundings == L2_VIRTUAL_PIXELS ? GetImageVirtualPixelMethod(image)
                                                             : BackgroundVirtualPixelMethod),
        .background = background,
        .matte = matte,
    };
    l2_set_warp_map(&request, &r->map);
    request.edges.drop = r->surroundings == L2_NOTHING;
    return l2_job_check(w->job, l2_warp_create(&w->job->budget.allocator, &request, &w->plan));
}

Image *l2_render(const l2_job *job, const l2_rendering *rendering)
{
    const RectangleInfo *area = &rendering->area;
    const l2_backdrop backdrop = {.is_shown = rendering->surroundings != L2_NOTHING,
                                  .is_background = rendering->surroundings == L2_BACKGROUND_COLOUR};
    PixelInfo matte;
    warping w = {.job = job,
                 .rendering = rendering,
                 .result =
                     l2_new_result_on(backdrop, job->image, (l2_size){area->width, area->height},
                                      &matte, job->exception)};
    if (!w.result)
        return NULL;
    w.result->page.x = area->x;
    w.result->page.y = area->y;
    w.map = l2_map_channels(job->image, w.result);
    if (backdrop.is_background)
        l2_map_for_rotation(&w.map, job->image, w.result);
    const bool done = make_plan(&w, &matte) && fill_result(&w);
    l2_warp_destroy(&w.plan);
    return done ? w.result : DestroyImage(w.result);
}

#include "distort/render.h"

#include "bands.h"
#include "distort/outside.h"
#include "pixels.h"
#include "warp/warp.h"

typedef struct warping {
    const l2_job *job;
    const l2_rendering *rendering;
    PointInfo origin; /* where the centre of the result's first pixel lies on its canvas */
    Image *result;
    CacheView *source_view, *result_view;
    l2_channel_map map;
    l2_warp plan;
    l2_pyramid *source;
} warping;

/* From a pixel of the result to pixel indices of the source. The margin becomes the coverage. */
static inline l2_mapped map_pixel(const warping *w, double x, double y)
{
    const l2_mapping *mapping = &w->rendering->mapping;
    const double size = w->rendering->canvas.pixel_size;
    const l2_mapped to = mapping->at(mapping, w->origin.x - mapping->centre.x + x * size,
                                     w->origin.y - mapping->centre.y + y * size);
    return (l2_mapped){to.u + (mapping->source_centre.x - w->rendering->source_origin.x),
                       to.v + (mapping->source_centre.y - w->rendering->source_origin.y),
                       to.ux * size,
                       to.uy * size,
                       to.vx * size,
                       to.vy * size,
                       to.margin / size + 0.5};
}

static void map_points(const void *context, size_t x, size_t y, size_t count, l2_points *points)
{
    for (size_t i = 0; i < count; i++) {
        const l2_mapped to = map_pixel(context, (double)(ptrdiff_t)(x + i), (double)(ptrdiff_t)y);
        points->u[i] = to.u;
        points->v[i] = to.v;
        points->stretch_u[i] = l2_stretch(to.ux, to.uy);
        points->stretch_v[i] = l2_stretch(to.vx, to.vy);
        points->coverage[i] = to.margin < 1 ? (float)to.margin : 1;
    }
}

static bool map_smoothly(const void *context, double x, double y, double values[L2_MAP_VALUES])
{
    const l2_mapped to = map_pixel(context, x, y);
    values[L2_U] = to.u;
    values[L2_V] = to.v;
    values[L2_SQUARED_STRETCH_U] = to.ux * to.ux + to.uy * to.uy;
    values[L2_SQUARED_STRETCH_V] = to.vx * to.vx + to.vy * to.vy;
    return to.margin >= 1;
}

/* From canvases to pixel indices, on both sides. */
static l2_projection project_pixels(const warping *w)
{
    const double size = w->rendering->canvas.pixel_size;
    l2_projection p = w->rendering->mapping.projection;
    for (double *row = p.m; row < p.m + 9; row += 3) {
        row[2] += row[0] * w->origin.x + row[1] * w->origin.y;
        row[0] *= size;
        row[1] *= size;
    }
    for (size_t i = 0; i < 3; i++) {
        p.m[i] -= w->rendering->source_origin.x * p.m[6 + i];
        p.m[3 + i] -= w->rendering->source_origin.y * p.m[6 + i];
    }
    p.fade *= size;
    return p;
}

/* The core sees the source with the result's channels. */
static const char *read_pixels(const void *context, size_t x, size_t y, size_t count, char *buffer)
{
    const warping *w = context;
    const Quantum *pixels = GetCacheViewVirtualPixels(w->source_view, (ssize_t)x, (ssize_t)y, count,
                                                      1, w->job->exception);
    if (!pixels || w->map.identical)
        return (const char *)pixels;
    l2_rearrange(&w->map, pixels, (void *)buffer, count);
    return buffer;
}

static bool warp_band(const void *context, l2_span band, void *scratch)
{
    const warping *w = context;
    Quantum *to =
        QueueCacheViewAuthenticPixels(w->result_view, 0, (ssize_t)band.first, w->result->columns,
                                      band.end - band.first, w->job->exception);
    if (!to)
        return false;
    const l2_rows result = {
        (char *)to, (ptrdiff_t)(w->result->columns * l2_pixel_bytes(&w->plan.layout)), band.first};
    const l2opt_status status = l2_warp_run(&w->plan, w->source, &result, band, scratch);
    /* A source that could not be read has reported why. */
    return status != L2OPT_ERROR_ARGUMENT && l2_job_check(w->job, status) &&
           SyncCacheViewAuthenticPixels(w->result_view, w->job->exception) != MagickFalse;
}

static bool fill_result(warping *w)
{
    const Image *image = w->job->image;
    w->source_view = AcquireVirtualCacheView(image, w->job->exception);
    l2_source source = {
        {image->columns, image->rows}, w->plan.layout, .read = read_pixels, .context = w};
    if (w->map.identical && l2_is_in_memory(image)) {
        source.rows.pixels = (char *)GetCacheViewVirtualPixels(w->source_view, 0, 0, image->columns,
                                                               image->rows, w->job->exception);
        source.rows.stride = (ptrdiff_t)(image->columns * l2_pixel_bytes(&source.layout));
        source.read = source.rows.pixels ? NULL : read_pixels;
    }
    l2_pyramid pyramid;
    l2_pyramid_init(&pyramid, &w->job->budget.allocator, &source);
    w->source = &pyramid;

    /* A warped sample is about as much work as eight resized ones. */
    const size_t work = 8 * w->result->columns * w->result->rows * w->map.channels;
    const l2_bands bands = {
        .operation = "distort",
        .progress_tag = "Distort/Image",
        .columns = w->result->columns,
        .rows = w->result->rows,
        .band_rows = L2_TILE_HEIGHT,
        .threads = l2_thread_count(image, w->result, work),
        .scratch_bytes = w->plan.scratch_bytes,
        .run = warp_band,
        .context = w,
    };
    const bool done = l2_fill_result(w->job, &bands, w->result, &w->result_view);
    w->source = NULL;
    l2_pyramid_destroy(&pyramid);
    DestroyCacheView(w->source_view);
    return done;
}

static bool is_grey(const PixelInfo *colour)
{
    return fabs(colour->red - colour->green) < MagickEpsilon &&
           fabs(colour->green - colour->blue) < MagickEpsilon;
}

/* The result gains colour and alpha where its background and matte need them. Doing that to a
 * one-pixel model spares copying the full-size cache for each change. */
static Image *make_result(const l2_job *job, const l2_rendering *rendering, PixelInfo *matte)
{
    const Image *image = job->image;
    const RectangleInfo *area = &rendering->canvas.area;
    Image *model = l2_prepare_result(l2_new_result(job, image, 1, 1), job->exception);
    if (!model)
        return NULL;
    const bool is_one_channel =
        model->colorspace == GRAYColorspace || model->colorspace == LinearGRAYColorspace;
    if (is_one_channel && !is_grey(&model->background_color))
        SetImageColorspace(model, sRGBColorspace, job->exception);
    const PixelTrait alpha_trait = model->alpha_trait;
    if (model->background_color.alpha_trait != UndefinedPixelTrait)
        model->alpha_trait = BlendPixelTrait;
    ConformPixelInfo(model, &model->matte_color, matte, job->exception);
    if (rendering->surroundings == L2_NOTHING)
        model->alpha_trait = alpha_trait;
    if (rendering->surroundings == L2_BACKGROUND_COLOUR)
        SetImageVirtualPixelMethod(model, BackgroundVirtualPixelMethod, job->exception);

    /* Cloning scales the page from the model's size, which must therefore be the source's. */
    model->columns = image->columns;
    model->rows = image->rows;
    model->page = image->page;
    model->tile_offset = image->tile_offset;
    Image *result = l2_new_result(job, model, area->width, area->height);
    DestroyImage(model);
    if (result) {
        result->page.x = area->x;
        result->page.y = area->y;
    }
    return l2_prepare_result(result, job->exception);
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
        .projection = project_pixels(w),
        .map = r->mapping.at ? map_points : NULL,
        .smooth_map = r->mapping.at && !r->mapping.has_small_features ? map_smoothly : NULL,
        .map_context = w,
    };
    request.edges.drop = r->surroundings == L2_NOTHING;
    return l2_job_check(w->job, l2_warp_create(&w->job->budget.allocator, &request, &w->plan));
}

Image *l2_render(const l2_job *job, const l2_rendering *rendering)
{
    const l2_canvas *canvas = &rendering->canvas;
    const RectangleInfo offset =
        rendering->mapping.ignores_offset ? (RectangleInfo){0} : canvas->area;
    PixelInfo matte;
    warping w = {
        .job = job,
        .rendering = rendering,
        .origin = {((double)offset.x + 0.5) * canvas->pixel_size,
                   ((double)offset.y + 0.5) * canvas->pixel_size},
        .result = make_result(job, rendering, &matte),
    };
    if (!w.result)
        return NULL;
    w.map = l2_map_channels(job->image, w.result);
    /* Stock's rotation onto a background with alpha makes a deactivated alpha channel opaque. */
    if (rendering->surroundings == L2_BACKGROUND_COLOUR &&
        job->image->background_color.alpha_trait != UndefinedPixelTrait &&
        !(job->image->alpha_trait & BlendPixelTrait)) {
        w.map.source[GetPixelChannelOffset(w.result, AlphaPixelChannel)] = -1;
        w.map.identical = false;
    }
    const bool done = make_plan(&w, &matte) && fill_result(&w);
    l2_warp_destroy(&w.plan);
    return done ? w.result : DestroyImage(w.result);
}

/* The canvas of a distortion: the size and page offset of its result, which must be stock's.
 *
 * With -distort the canvas is the source's. With +distort it is the best fit, the whole pixels that
 * enclose the distorted image. distort:viewport then replaces any of its four numbers, and
 * distort:scale multiplies them all.
 *
 * Working out the best fit from our own map would be the obvious way. But its corners often fall
 * exactly where rounding changes, as in a turn by 90 degrees or a scale of 1.5, and there the last
 * bit of the arithmetic decides the size. Only stock's own code is sure to agree with stock, and it
 * has no function that gives the canvas alone. So we run a probe: stock's DistortImage with its
 * cheapest filter, and settings that keep the result small.
 *
 *     offset, height   A viewport of "1" replaces only the width. The probe is one column, with
 *                      the offset and the height of the best fit.
 *     width            No viewport replaces only the height, so it comes from our map. If that is
 *                      within rounding of a tie between n and n + 1, a second probe runs at a scale
 *                      of about a tenth, chosen so that n and n + 1 scale to different widths.
 *
 * A best fit may be taller than ImageMagick's limit while distort:scale or a viewport keeps the
 * result within it. The height then comes from a probe at the user's scale, or from our map.
 *
 * The first probe also has stock check the arguments, so that bad ones get stock's messages. */
#include "operators/distort/canvas.h"

#include "settings.h"
#include "settings/table.h"

#define LEAST_SCALE 0.1
#define ABSURD_SIZE 1e15
#define TIE 1e-6

typedef struct probe_settings {
    const char *viewport, *scale, *verbose; /* NULL for none */
} probe_settings;

/* Gives the canvas of stock's result under these settings. */
static bool run_probe(const l2_distort_call *call, probe_settings settings, RectangleInfo *canvas,
                      ExceptionInfo *exception)
{
    Image *probe = CloneImage(call->image, 0, 0, MagickTrue, exception);
    if (!probe)
        return false;
    probe->filter = PointFilter;
    probe->interpolate = IntegerInterpolatePixel;
    probe->progress_monitor = NULL;
    l2_override_setting(probe, "distort:viewport", settings.viewport);
    l2_override_setting(probe, "distort:scale", settings.scale);
    l2_override_setting(probe, "verbose", settings.verbose);
    l2_hide_filter_settings(probe);
    /* Stock's distortion would otherwise warn that it ignores these two settings. */
    l2_override_setting(probe, l2_settings_table[L2_ANTIRING].name, "false");
    l2_override_setting(probe, l2_settings_table[L2_LINEAR_LIGHT].name, "false");
    Image *sample = DistortImage(probe, call->method, call->count, call->arguments,
                                 call->bestfit ? MagickTrue : MagickFalse, exception);
    DestroyImage(probe);
    if (!sample)
        return false;
    *canvas = (RectangleInfo){sample->columns, sample->rows, sample->page.x, sample->page.y};
    DestroyImage(sample);
    return true;
}

static bool try_probe(const l2_distort_call *call, probe_settings settings, RectangleInfo *canvas)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    const bool succeeded = run_probe(call, settings, canvas, ignored);
    DestroyExceptionInfo(ignored);
    return succeeded;
}

/* As run_probe. But an error about a limit gives the size, which must be the result's and not the
 * probe's. So stock then fails again, with the user's own settings. */
static bool run_tall_probe(const l2_distort_call *call, probe_settings settings,
                           RectangleInfo *canvas, ExceptionInfo *exception)
{
    const probe_settings own = {.viewport = GetImageArtifact(call->image, "distort:viewport"),
                                .scale = GetImageArtifact(call->image, "distort:scale")};
    ExceptionInfo *raised = AcquireExceptionInfo();
    const bool succeeded = run_probe(call, settings, canvas, raised);
    RectangleInfo unused;
    if (succeeded || run_probe(call, own, &unused, exception))
        InheritException(exception, raised);
    DestroyExceptionInfo(raised);
    return succeeded;
}

/* Stock prints its -verbose text just before it checks the scale, so a scale of 0 stops it there.
 */
static void print_verbose(const l2_distort_call *call)
{
    RectangleInfo unused;
    const probe_settings settings = {GetImageArtifact(call->image, "distort:viewport"), "0",
                                     "true"};
    (void)try_probe(call, settings, &unused);
}

static bool canvas_shapes_map(const l2_distort_call *call)
{
    return call->method == DePolarDistortion || call->method == Cylinder2PlaneDistortion ||
           call->method == Plane2CylinderDistortion;
}

/* Whether the result depends on the best fit's width or height. A perspective that shows its
 * horizon has an enormous one, so it is not probed where the viewport replaces it. */
static bool needs_best_fit(const l2_distort_call *call, MagickStatusType side)
{
    const char *viewport = GetImageArtifact(call->image, "distort:viewport");
    RectangleInfo unused = {0};
    return call->bestfit && (canvas_shapes_map(call) || !viewport ||
                             !(ParseAbsoluteGeometry(viewport, &unused) & side));
}

static bool probe_with_height(const l2_distort_call *call, RectangleInfo *fitted,
                              ExceptionInfo *exception)
{
    const probe_settings column = {.viewport = "1"};
    const char *text = GetImageArtifact(call->image, "distort:scale");
    const double scale = text ? fabs(InterpretLocaleValue(text, NULL)) : 1;
    if (!(scale < 1) && !canvas_shapes_map(call))
        return run_tall_probe(call, column, fitted, exception);
    if (try_probe(call, column, fitted))
        return true;
    if (!run_probe(call, (probe_settings){.viewport = "1x1"}, fitted, exception))
        return false;
    fitted->height = 0;
    if (canvas_shapes_map(call))
        return true;
    /* The probe has ten columns, so that one is left at the least scale. */
    RectangleInfo scaled;
    if (!run_tall_probe(call, (probe_settings){.viewport = "10", .scale = text}, &scaled,
                        exception))
        return false;
    fitted->height = (size_t)round((double)scaled.height / scale);
    return true;
}

bool l2_probe_canvas(const l2_distort_call *call, RectangleInfo *fitted, ExceptionInfo *exception)
{
    if (IsStringTrue(GetImageArtifact(call->image, "verbose")) != MagickFalse)
        print_verbose(call);
    const bool needs_height = needs_best_fit(call, HeightValue);
    if (needs_height ? !probe_with_height(call, fitted, exception)
                     : !run_probe(call, (probe_settings){.viewport = "1x1"}, fitted, exception))
        return false;
    fitted->width = call->image->columns;
    if (!needs_height)
        fitted->height = call->image->rows;
    return true;
}

static void fit_width(const l2_distort_call *call, const l2_mapping *mapping, RectangleInfo *area)
{
    const double extent = mapping->width ? mapping->width : mapping->right - (double)area->x + 0.5;
    const double bounded = fmax(fmin(extent, ABSURD_SIZE), 1), lesser = round(bounded);
    area->width = (size_t)ceil(bounded);
    if (mapping->width || fabs(extent - lesser) > TIE || !needs_best_fit(call, HeightValue))
        return;
    const double least_scale = fmax(LEAST_SCALE * (1 + TIE), 1 / (double)area->height);
    const double threshold = ceil(least_scale * (lesser + 0.5) + 0.5);
    char scale[64];
    FormatLocaleString(scale, sizeof scale, "%.17g", (threshold - 0.5) / (lesser + 0.5));
    RectangleInfo small;
    if (try_probe(call, (probe_settings){.scale = scale}, &small))
        area->width = (size_t)lesser + ((double)small.width >= threshold);
}

static bool apply_scale(const Image *image, l2_canvas *canvas, ExceptionInfo *exception)
{
    const char *text = GetImageArtifact(image, "distort:scale");
    canvas->pixel_size = 1;
    if (!text)
        return true;
    const double scale = fabs(InterpretLocaleValue(text, NULL));
    if (!(scale >= LEAST_SCALE)) {
        ThrowMagickException(exception, GetMagickModule(), OptionError, "InvalidArgument", "%s",
                             "-set option:distort:scale");
        return false;
    }
    const RectangleInfo *r = &canvas->area;
    const double scaled[] = {scale * (double)r->width + 0.5, scale * (double)r->height + 0.5,
                             scale * (double)r->x + 0.5, scale * (double)r->y + 0.5};
    for (size_t i = 0; i < 4; i++)
        if (!(fabs(scaled[i]) < ABSURD_SIZE))
            return L2_THROW(exception, OptionError,
                            "distort:scale " L2_QUOTED " makes the result too large", text);
    canvas->area = (RectangleInfo){(size_t)scaled[0], (size_t)scaled[1], (ssize_t)scaled[2],
                                   (ssize_t)scaled[3]};
    canvas->pixel_size = 1 / scale;
    return true;
}

bool l2_finish_canvas(const l2_distort_call *call, const RectangleInfo *fitted,
                      const l2_mapping *mapping, l2_canvas *canvas, ExceptionInfo *exception)
{
    const Image *image = call->image;
    const char *viewport = GetImageArtifact(image, "distort:viewport");
    canvas->area = *fitted;
    if (!fitted->height)
        canvas->area.height = (size_t)fmax(fmin(mapping->height, ABSURD_SIZE), 1);
    if (needs_best_fit(call, WidthValue))
        fit_width(call, mapping, &canvas->area);
    if (viewport && ParseAbsoluteGeometry(viewport, &canvas->area) == NoValue)
        ThrowMagickException(exception, GetMagickModule(), OptionWarning, "InvalidSetting",
                             "'%s' '%s'", "distort:viewport", viewport);
    if (!apply_scale(image, canvas, exception))
        return false;
    /* Stock clones its result, and a clone with a side of 0 has the original's size. */
    if (!canvas->area.width || !canvas->area.height) {
        canvas->area.width = image->columns;
        canvas->area.height = image->rows;
    }
    return true;
}

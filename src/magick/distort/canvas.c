/* A best fit rounds corners that often lie exactly on a tie, so only stock's own arithmetic gives
 * stock's size. Small distortions by stock reveal it: a viewport that names only a width leaves the
 * offset and the height as they were fitted. */
#include "distort/canvas.h"

#include "settings.h"

#define LEAST_SCALE 0.1
#define ABSURD_SIZE 1e15
#define TIE 1e-6

typedef struct question {
    const char *viewport, *scale, *verbose; /* NULL for none */
} question;

/* The canvas of stock's result, made by its quickest means. */
static bool ask_stock(const l2_distortion *d, question q, RectangleInfo *answer,
                      ExceptionInfo *exception)
{
    Image *probe = CloneImage(d->image, 0, 0, MagickTrue, exception);
    if (!probe)
        return false;
    probe->filter = PointFilter;
    probe->interpolate = IntegerInterpolatePixel;
    probe->progress_monitor = NULL;
    l2_override_setting(probe, "distort:viewport", q.viewport);
    l2_override_setting(probe, "distort:scale", q.scale);
    l2_override_setting(probe, "verbose", q.verbose);
    l2_hide_filter_settings(probe);
    Image *sample = DistortImage(probe, d->method, d->count, d->arguments,
                                 d->bestfit ? MagickTrue : MagickFalse, exception);
    DestroyImage(probe);
    if (!sample)
        return false;
    *answer = (RectangleInfo){sample->columns, sample->rows, sample->page.x, sample->page.y};
    DestroyImage(sample);
    return true;
}

/* Stock describes the map just before it looks at the scale, and a scale of 0 stops it there. */
static void describe(const l2_distortion *d)
{
    ExceptionInfo *expected = AcquireExceptionInfo();
    RectangleInfo unused;
    const question q = {GetImageArtifact(d->image, "distort:viewport"), "0", "true"};
    (void)ask_stock(d, q, &unused, expected);
    DestroyExceptionInfo(expected);
}

/* Towards a horizon the fit is endless, so a side that the viewport replaces is not asked for. */
static bool needs_fitted(const l2_distortion *d, MagickStatusType side)
{
    const char *viewport = GetImageArtifact(d->image, "distort:viewport");
    RectangleInfo unused = {0};
    const bool shapes_map = d->method == DePolarDistortion ||
                            d->method == Cylinder2PlaneDistortion ||
                            d->method == Plane2CylinderDistortion;
    return d->bestfit &&
           (shapes_map || !viewport || !(ParseAbsoluteGeometry(viewport, &unused) & side));
}

bool l2_consult_stock(const l2_distortion *d, RectangleInfo *fitted, ExceptionInfo *exception)
{
    if (IsStringTrue(GetImageArtifact(d->image, "verbose")) != MagickFalse)
        describe(d);
    const bool needs_height = needs_fitted(d, HeightValue);
    if (!ask_stock(d, (question){.viewport = needs_height ? "1" : "1x1"}, fitted, exception))
        return false;
    fitted->width = d->image->columns;
    if (!needs_height)
        fitted->height = d->image->rows;
    return true;
}

/* No viewport leaves the width alone and shortens the height. So the width is worked out here, and
 * on a tie stock is asked at a tenth of the size, with a scale that rounds the two widths apart. */
static bool fit_width(const l2_distortion *d, const l2_mapping *mapping, RectangleInfo *area,
                      ExceptionInfo *exception)
{
    const double extent = mapping->width ? mapping->width : mapping->right - (double)area->x + 0.5;
    const double bounded = fmax(fmin(extent, ABSURD_SIZE), 1), lesser = round(bounded);
    area->width = (size_t)ceil(bounded);
    if (mapping->width || fabs(extent - lesser) > TIE || !needs_fitted(d, HeightValue))
        return true;
    const double least_scale = fmax(LEAST_SCALE * (1 + TIE), 1 / (double)area->height);
    const double threshold = ceil(least_scale * (lesser + 0.5) + 0.5);
    char scale[64];
    FormatLocaleString(scale, sizeof scale, "%.17g", (threshold - 0.5) / (lesser + 0.5));
    RectangleInfo small;
    if (!ask_stock(d, (question){.scale = scale}, &small, exception))
        return false;
    area->width = (size_t)lesser + ((double)small.width >= threshold);
    return true;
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

bool l2_finish_canvas(const l2_distortion *d, const RectangleInfo *fitted,
                      const l2_mapping *mapping, l2_canvas *canvas, ExceptionInfo *exception)
{
    const Image *image = d->image;
    const char *viewport = GetImageArtifact(image, "distort:viewport");
    canvas->area = *fitted;
    if (needs_fitted(d, WidthValue) && !fit_width(d, mapping, &canvas->area, exception))
        return false;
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

#include "stock_map.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Gradients come from the same map on a grid this many times finer. It is odd, so that each pixel
 * centre is on both grids. */
enum {
    FINER = 7,
    REACH = 3
};

typedef struct grid {
    RectangleInfo area;
    map_point *points;
} grid;

static struct {
    bool active;
    PointInfo *positions;
    size_t count, capacity;
} record;

MagickBooleanType ResamplePixelColor(ResampleFilter *filter, const double u, const double v,
                                     PixelInfo *pixel, ExceptionInfo *raised)
{
    if (!record.active) {
        __typeof__(ResamplePixelColor) *stock = NULL;
        *(void **)&stock = dlsym(RTLD_NEXT, "ResamplePixelColor");
        return stock(filter, u, v, pixel, raised);
    }
    if (record.count == record.capacity) {
        record.capacity = 2 * record.capacity + 4096;
        record.positions =
            ResizeQuantumMemory(record.positions, record.capacity, sizeof(PointInfo));
        if (!record.positions)
            abort();
    }
    record.positions[record.count++] = (PointInfo){u, v};
    /* Against a black matte, red then shows each pixel's validity, and green that it has any. */
    pixel->red = pixel->alpha = QuantumRange;
    pixel->green = 1e30;
    return MagickTrue;
}

static Image *blank_like(const Image *source, double finer)
{
    Image *blank = require(AcquireImage(NULL, exception));
    SetImageExtent(blank, source->columns, source->rows, exception);
    SetImageBackgroundColor(blank, exception);
    QueryColorCompliance("black", AllCompliance, &blank->matte_color, exception);
    blank->page = source->page;
    blank->filter = PointFilter;
    CloneImageArtifacts(blank, source);
    DeleteImageArtifact(blank, "l2opt:kernel");
    const char *scale = GetImageArtifact(source, "distort:scale");
    char text[32];
    (void)snprintf(text, sizeof text, "%.17g", finer * (scale ? strtod(scale, NULL) : 1));
    if (scale || finer != 1)
        SetImageArtifact(blank, "distort:scale", text);
    return blank;
}

static grid observe(const Image *source, distortion how, double finer)
{
    Image *blank = blank_like(source, finer);
    ssize_t count = 0;
    double *arguments = StringToArrayOfDoubles(how.arguments, &count, exception);
    record.active = true;
    record.count = 0;
    Image *result = require(DistortImage(blank, how.method, (size_t)count, arguments,
                                         how.bestfit ? MagickTrue : MagickFalse, exception));
    record.active = false;

    const size_t size = result->columns * result->rows;
    grid seen = {{result->columns, result->rows, result->page.x, result->page.y},
                 calloc(size, sizeof(map_point))};
    const Quantum *pixels =
        GetVirtualPixels(result, 0, 0, result->columns, result->rows, exception);
    ck_assert(seen.points && pixels);
    size_t next = 0;
    for (size_t i = 0; i < size; i++) {
        const Quantum *pixel = pixels + i * GetPixelChannels(result);
        const double validity = GetPixelRed(result, pixel) / (double)QuantumRange;
        const PointInfo at = GetPixelGreen(result, pixel) > 0 && next++ < record.count
                                 ? record.positions[next - 1]
                                 : (PointInfo){NAN, NAN};
        seen.points[i] = (map_point){.u = at.x, .v = at.y, .validity = validity};
    }
    ck_assert_uint_eq(next, record.count);
    record.positions = RelinquishMagickMemory(record.positions);
    record.capacity = 0;
    RelinquishMagickMemory(arguments);
    DestroyImage(result);
    DestroyImage(blank);
    return seen;
}

/* Differences of order 6 give the slope. The doubt is their distance from those of order 4, plus
 * the sixth difference, which shows a kink at the very centre. */
static PointInfo slope(const map_point *centre, ptrdiff_t step, double *doubt)
{
    static const double order6[REACH] = {3.0 / 4, -3.0 / 20, 1.0 / 60};
    static const double order4[REACH] = {2.0 / 3, -1.0 / 12, 0};
    static const double sixth[REACH] = {15, -6, 1};
    PointInfo kink = {0, 0};
    PointInfo best = {0, 0};
    PointInfo rough = {0, 0};
    for (ptrdiff_t k = 0; k < REACH; k++) {
        const map_point *ahead = centre + (k + 1) * step;
        const map_point *behind = centre - (k + 1) * step;
        kink.x += sixth[k] * (ahead->u + behind->u - 2 * centre->u);
        kink.y += sixth[k] * (ahead->v + behind->v - 2 * centre->v);
        best.x += FINER * order6[k] * (ahead->u - behind->u);
        best.y += FINER * order6[k] * (ahead->v - behind->v);
        rough.x += FINER * order4[k] * (ahead->u - behind->u);
        rough.y += FINER * order4[k] * (ahead->v - behind->v);
    }
    *doubt += fabs(best.x - rough.x) + fabs(best.y - rough.y) + fabs(kink.x) + fabs(kink.y);
    return best;
}

static void find_stretches(map_point *point, const grid *fine, ssize_t x, ssize_t y)
{
    const ssize_t width = (ssize_t)fine->area.width;
    if (x < REACH || y < REACH || x + REACH >= width || y + REACH >= (ssize_t)fine->area.height)
        return;
    const map_point *centre = &fine->points[y * width + x];
    double doubt = fabs(centre->u - point->u) + fabs(centre->v - point->v);
    const PointInfo along_x = slope(centre, 1, &doubt);
    const PointInfo along_y = slope(centre, width, &doubt);
    point->stretch_u = hypot(along_x.x, along_y.x);
    point->stretch_v = hypot(along_x.y, along_y.y);
    point->smooth = doubt < 1e-5;
}

static void find_constant_stretches(const grid *seen)
{
    const map_point first = seen->points[0];
    const map_point right = seen->points[1];
    const map_point below = seen->points[seen->area.width];
    for (size_t i = 0; i < seen->area.width * seen->area.height; i++) {
        seen->points[i].stretch_u = hypot(right.u - first.u, below.u - first.u);
        seen->points[i].stretch_v = hypot(right.v - first.v, below.v - first.v);
        seen->points[i].smooth = true;
    }
}

bool is_affine(DistortMethod method)
{
    return method == AffineDistortion || method == AffineProjectionDistortion ||
           method == RigidAffineDistortion || method == ScaleRotateTranslateDistortion;
}

map_point *observe_stock_map(const Image *source, distortion how, size_t *count)
{
    const grid coarse = observe(source, how, 1);
    *count = coarse.area.width * coarse.area.height;
    if (is_affine(how.method) && coarse.area.width > 1 && coarse.area.height > 1) {
        find_constant_stretches(&coarse);
        return coarse.points;
    }
    const grid fine = observe(source, how, FINER);
    /* DePolar counts from the corner of the result, whatever its offset. */
    const bool offset = how.method != DePolarDistortion;
    const ssize_t left = FINER / 2 + (offset ? FINER * coarse.area.x - fine.area.x : 0);
    const ssize_t top = FINER / 2 + (offset ? FINER * coarse.area.y - fine.area.y : 0);
    map_point *point = coarse.points;
    for (ssize_t y = 0; y < (ssize_t)coarse.area.height; y++)
        for (ssize_t x = 0; x < (ssize_t)coarse.area.width; x++)
            find_stretches(point++, &fine, left + FINER * x, top + FINER * y);
    free(fine.points);
    return coarse.points;
}

bool can_observe_stock(void)
{
    MagickCoreGenesis(NULL, MagickFalse);
    SetMagickResourceLimit(ThreadResource, 1);
    ExceptionInfo *raised = AcquireExceptionInfo();
    Image *dot = ConstituteImage(1, 1, "I", CharPixel, "", raised);
    const double angle = 10;
    record.active = true;
    record.count = 0;
    DestroyImage(DistortImage(dot, ScaleRotateTranslateDistortion, 1, &angle, MagickFalse, raised));
    record.active = false;
    DestroyImage(dot);
    DestroyExceptionInfo(raised);
    return record.count > 0;
}

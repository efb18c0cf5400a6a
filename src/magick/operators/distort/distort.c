/* Rotating and distorting an Image: from a method and its arguments to a map and a canvas. */
#include "base/layout.h"
#include "l2opt-magick.h"
#include "operators/distort/canvas.h"
#include "operators/distort/render.h"
#include "operators/operators.h"
#include "stock/orientation.h"

/* Stock lays an arc out a quarter turn at a time. */
#define GREATEST_ARC 1e6

typedef struct method_entry {
    DistortMethod method;
    bool can_fit; /* +distort changes its canvas */
    l2_mapping_maker *make;
} method_entry;

static const method_entry methods[] = {
    {AffineDistortion, true, l2_map_affine},
    {RigidAffineDistortion, true, l2_map_rigid_affine},
    {AffineProjectionDistortion, true, l2_map_affine_projection},
    {ScaleRotateTranslateDistortion, true, l2_map_srt},
    {PerspectiveDistortion, true, l2_map_perspective},
    {PerspectiveProjectionDistortion, true, l2_map_perspective_projection},
    {BilinearForwardDistortion, false, l2_map_bilinear_forward},
    {BilinearReverseDistortion, false, l2_map_bilinear_reverse},
    {PolynomialDistortion, false, l2_map_polynomial},
    {ShepardsDistortion, false, l2_map_shepards},
    {ArcDistortion, true, l2_map_arc},
    {PolarDistortion, true, l2_map_polar},
    {DePolarDistortion, true, l2_map_depolar},
    {BarrelDistortion, false, l2_map_barrel},
    {BarrelInverseDistortion, false, l2_map_barrel_inverse},
    {Cylinder2PlaneDistortion, true, l2_map_cylinder_to_plane},
    {Plane2CylinderDistortion, true, l2_map_plane_to_cylinder},
};

static const method_entry *method_of(const l2_distort_call *d)
{
    const bool needs_four_points = d->method == PerspectiveDistortion ||
                                   d->method == BilinearForwardDistortion ||
                                   d->method == BilinearReverseDistortion;
    const DistortMethod wanted = needs_four_points && d->count < 16 ? AffineDistortion : d->method;
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        if (methods[i].method == wanted)
            return &methods[i];
    return NULL;
}

static bool refuse(const l2_job *job, DistortMethod method, const char *reason)
{
    ThrowMagickException(job->exception, GetMagickModule(), OptionError, "InvalidArgument",
                         "%s : '%s'", CommandOptionToMnemonic(MagickDistortOptions, method),
                         reason);
    return false;
}

/* Refuses the arguments that stock would crash or hang on. Stock checks the rest. */
static bool check_arguments(const l2_job *job, const l2_distort_call *d)
{
    const bool reads_first = d->method == PolynomialDistortion ||
                             d->method == Cylinder2PlaneDistortion ||
                             d->method == Plane2CylinderDistortion;
    if ((d->count && !d->arguments) || (!d->count && reads_first))
        return refuse(job, d->method, "Needs at least 1 argument");
    for (size_t i = 0; i < d->count; i++)
        if (!isfinite(d->arguments[i]))
            return refuse(job, d->method, "Arguments must be finite");
    if (d->method == ArcDistortion && d->count && d->arguments[0] > GREATEST_ARC)
        return refuse(job, d->method, "Arc Angle Too Large");
    return true;
}

/* `height` is that of the probed canvas. */
static l2_distortion distortion_of(const l2_distort_call *d, size_t height)
{
    const Image *image = d->image;
    const char *power = GetImageArtifact(image, "shepards:power");
    return (l2_distortion){
        .source = {(double)image->page.x, (double)image->page.y, (double)image->columns,
                   (double)image->rows},
        .arguments = d->arguments,
        .count = d->count,
        .bestfit = d->bestfit,
        .shepards_power = power ? InterpretLocaleValue(power, NULL) : 2,
        .height = height,
    };
}

static Image *distort(const l2_job *job, l2_distort_call d, l2_surroundings surroundings)
{
    const method_entry *m = method_of(&d);
    if (!m) {
        refuse(job, d.method, "l2opt has no such method; use +filter");
        return NULL;
    }
    d.bestfit = (d.bestfit && m->can_fit) || d.method == ArcDistortion;
    /* Stock would read past a last control point that is not whole. */
    if (d.method == PolynomialDistortion && d.count)
        d.count -= (d.count - 1) % 4;

    RectangleInfo fitted;
    if (!l2_probe_canvas(&d, &fitted, job->exception))
        return NULL;
    const l2_distortion distortion = distortion_of(&d, fitted.height);
    l2_rendering rendering = {.map.source_origin = {0.5, 0.5}, .surroundings = surroundings};
    l2_pixel_map *map = &rendering.map;
    if (!m->make(&distortion, &map->mapping)) {
        refuse(job, d.method, "Unsolvable Matrix: the map is singular");
        return NULL;
    }
    if (!map->mapping.at)
        map->mapping.right = l2_rightmost(&distortion, &map->mapping.projection);
    l2_canvas canvas;
    if (!l2_finish_canvas(&d, &fitted, &map->mapping, &canvas, job->exception))
        return NULL;
    rendering.area = canvas.area;
    const RectangleInfo offset = map->mapping.ignores_offset ? (RectangleInfo){0} : canvas.area;
    map->pixel_size = canvas.pixel_size;
    map->origin = (l2_point){((double)offset.x + 0.5) * canvas.pixel_size,
                             ((double)offset.y + 0.5) * canvas.pixel_size};
    if (d.bestfit && d.method != ArcDistortion) {
        map->source_origin.x += distortion.source.x;
        map->source_origin.y += distortion.source.y;
    }
    return l2_render(job, &rendering);
}

/* -distort Resize: an affine map onto a canvas that fits, cropped to the size asked for. Follows
 * DistortResizeImage, in MagickCore/distort.c. */
static Image *distort_resize(const l2_job *job, const l2_distort_call *d)
{
    if (d->count != 2 || !(d->arguments[0] >= 1 && d->arguments[1] >= 1) ||
        fmax(d->arguments[0], d->arguments[1]) > (double)L2_MAX_SIDE) {
        refuse(job, d->method,
               d->count != 2 ? "Invalid number of args: 2 only" : "The size is zero or too large");
        return NULL;
    }
    const Image *image = d->image;
    const RectangleInfo area = {(size_t)d->arguments[0], (size_t)d->arguments[1], 0, 0};
    const double points[12] = {[4] = (double)image->columns,
                               [6] = (double)area.width,
                               [9] = (double)image->rows,
                               [11] = (double)area.height};
    Image *fitted = distort(
        job, (l2_distort_call){image, AffineDistortion, points, 12, .bestfit = true}, L2_NOTHING);
    if (!fitted)
        return NULL;
    Image *result = CropImage(fitted, &area, job->exception);
    DestroyImage(fitted);
    if (result)
        result->page.width = result->page.height = 0;
    return result;
}

Image *L2OptDistortImage(const Image *image, DistortMethod method, size_t number_arguments,
                         const double *arguments, MagickBooleanType bestfit, const char *kernel,
                         ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin_with(&job, image, kernel, exception))
        return NULL;
    const l2_distort_call d = {image, method, arguments, number_arguments,
                               .bestfit = bestfit != MagickFalse};
    if (!check_arguments(&job, &d))
        return l2_job_end(&job, NULL);
    return l2_job_end(&job, method == ResizeDistortion ? distort_resize(&job, &d)
                                                       : distort(&job, d, L2_VIRTUAL_PIXELS));
}

Image *L2OptRotateImage(const Image *image, double degrees, const char *kernel,
                        ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin_with(&job, image, kernel, exception))
        return NULL;
    const l2_distort_call d = {image, ScaleRotateTranslateDistortion, &degrees, 1, .bestfit = true};
    if (!check_arguments(&job, &d))
        return l2_job_end(&job, NULL);
    return l2_job_end(&job, l2_is_quarter_turn(degrees) ? RotateImage(image, degrees, exception)
                                                        : distort(&job, d, L2_BACKGROUND_COLOUR));
}

l2_outcome l2_distort_operator(const l2_call *call, ExceptionInfo *exception)
{
    const l2_distort_arguments *a = &call->distort;
    return l2_made(L2OptDistortImage(call->image, a->method, a->count, a->numbers, a->bestfit,
                                     call->kernel, exception));
}

l2_outcome l2_rotate_operator(const l2_call *call, ExceptionInfo *exception)
{
    return l2_made(L2OptRotateImage(call->image, call->degrees, call->kernel, exception));
}

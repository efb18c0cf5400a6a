/* ImageMagick's distortion methods, as maps from the result's canvas to the source's. On a canvas,
 * pixel k spans k to k + 1, and page offsets count.
 *
 * Stock keeps its coefficients private, and gives its resampler no derivatives, or wrong ones, for
 * several methods. So the maps are worked out here, from arguments that stock has accepted. */
#ifndef L2_MAPPING_H
#define L2_MAPPING_H

#include "base/map.h"
#include "distort/fit.h"
#include "kernel/kernel.h"

typedef struct l2_point {
    double x, y;
} l2_point;

typedef struct l2_distortion {
    struct {
        double x, y, width, height;
    } source; /* the source image's rectangle on its canvas */
    const double *arguments;
    size_t count;
    bool bestfit;
    double shepards_power;
    size_t height; /* of the result's canvas, before any viewport; 0 if too tall to be probed */
} l2_distortion;

/* A point of the source, and its derivatives along x and y. */
typedef struct l2_mapped {
    double u, v;
    double ux, uy, vx, vy;
    double margin; /* how far inside the map's domain the point lies, on the result's canvas */
} l2_mapped;

typedef struct l2_polynomial {
    size_t terms;
    double u[L2_MOST_TERMS], v[L2_MOST_TERMS];
} l2_polynomial;

typedef struct l2_polar {
    double angle, radius;             /* where the straightened image starts */
    double angle_scale, radius_scale; /* from the straightened image's pixels, or to them */
} l2_polar;

typedef struct l2_mapping l2_mapping;
struct l2_mapping {
    /* Affine and perspective maps have a projection, and no function. */
    l2_projection projection;
    l2_mapped (*at)(const l2_mapping *mapping, double x, double y);

    l2_point centre, source_centre; /* subtracted before `at`, and added after it */
    bool ignores_offset;            /* whether the result's page offset is left out */
    bool has_small_features;        /* whether detail could lie between the points of a grid */
    double right, width; /* of a best fit: where the image ends, or else the exact width */
    double height;       /* of the canvas, for the maps that depend on it */
    union {
        l2_polynomial polynomial;
        l2_polar polar;
        double radius;
        double barrel[2][4]; /* for u and v: the coefficients of r^3 down to 1 */
        struct {
            const double *points;
            size_t count;
            double power; /* of the squared distance */
        } shepards;
    };
};

/* Fills a zeroed mapping for one distortion method. Returns false if the arguments define none. */
typedef bool l2_mapping_maker(const l2_distortion *distortion, l2_mapping *mapping);

l2_mapping_maker l2_map_affine, l2_map_rigid_affine, l2_map_affine_projection, l2_map_srt;
l2_mapping_maker l2_map_perspective, l2_map_perspective_projection;
l2_mapping_maker l2_map_polynomial, l2_map_bilinear_reverse, l2_map_bilinear_forward,
    l2_map_shepards;
l2_mapping_maker l2_map_arc, l2_map_polar, l2_map_depolar, l2_map_barrel, l2_map_barrel_inverse;
l2_mapping_maker l2_map_cylinder_to_plane, l2_map_plane_to_cylinder;

/* Returns the greatest x that the source reaches on the result's canvas, under a projection. */
double l2_rightmost(const l2_distortion *d, const l2_projection *projection);

#define L2_RADIANS(degrees) (M_PI * (degrees) / 180)

static inline double l2_argument(const l2_distortion *d, size_t index, double otherwise)
{
    return index < d->count ? d->arguments[index] : otherwise;
}

static inline l2_point l2_source_centre(const l2_distortion *d)
{
    return (l2_point){d->source.width / 2 + d->source.x, d->source.height / 2 + d->source.y};
}

#endif

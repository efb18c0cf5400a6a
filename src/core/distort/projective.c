/* The methods that keep straight lines straight. A control point is u, v in the source and then
 * x, y in the result. */
#include "distort/mapping.h"

#include <string.h>

static bool set_affine(l2_mapping *mapping, const double u[3], const double v[3])
{
    mapping->projection = (l2_projection){{u[0], u[1], u[2], v[0], v[1], v[2], 0, 0, 1}, 0};
    return true;
}

/* The inverse, but for a factor. */
static void adjugate(const double matrix[9], double result[9])
{
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 3; column++) {
            const double *a = matrix + (column + 1) % 3 * 3, *b = matrix + (column + 2) % 3 * 3;
            result[3 * row + column] =
                a[(row + 1) % 3] * b[(row + 2) % 3] - a[(row + 2) % 3] * b[(row + 1) % 3];
        }
    }
}

double l2_rightmost(const l2_distortion *d, const l2_projection *projection)
{
    double m[9], right = -INFINITY;
    adjugate(projection->m, m);
    for (size_t corner = 0; corner < 4; corner++) {
        const double u = d->source.x + (corner & 1 ? d->source.width : 0);
        const double v = d->source.y + (corner & 2 ? d->source.height : 0);
        right = fmax(right, (m[0] * u + m[1] * v + m[2]) / (m[6] * u + m[7] * v + m[8]));
    }
    return right;
}

/* Scaled, as stock's is, to end in 1. */
static bool set_inverse(l2_mapping *mapping, const double forward[9])
{
    double *m = mapping->projection.m;
    adjugate(forward, m);
    const double last = m[8];
    const double determinant = forward[0] * m[0] + forward[1] * m[3] + forward[2] * m[6];
    if (!(fabs(last) >= L2_STOCK_EPSILON && fabs(determinant) >= L2_STOCK_EPSILON))
        return false;
    for (size_t i = 0; i < 9; i++)
        m[i] /= last;
    return true;
}

bool l2_map_affine(const l2_distortion *d, l2_mapping *mapping)
{
    const double *p = d->arguments;
    if (d->count == 4)
        return set_affine(mapping, (double[]){1, 0, p[0] - p[2]}, (double[]){0, 1, p[1] - p[3]});
    l2_fit fit = {.terms = 3};
    for (size_t i = 0; i < d->count; i += 4)
        l2_fit_add(&fit, (double[]){p[i + 2], p[i + 3], 1}, p[i], p[i + 1]);
    /* Two points allow no shear: the third is the second, turned a quarter about the first. */
    if (d->count == 8)
        l2_fit_add(&fit, (double[]){p[2] - (p[7] - p[3]), p[3] + (p[6] - p[2]), 1},
                   p[0] - (p[5] - p[1]), p[1] + (p[4] - p[0]));
    double u[3], v[3];
    return l2_fit_solve(&fit, u, v) && set_affine(mapping, u, v);
}

bool l2_map_rigid_affine(const l2_distortion *d, l2_mapping *mapping)
{
    l2_fit fit = {.terms = 4};
    for (const double *p = d->arguments; p < d->arguments + d->count; p += 4) {
        l2_fit_add(&fit, (double[]){p[0], -p[1], 1, 0}, p[2], 0);
        l2_fit_add(&fit, (double[]){p[1], p[0], 0, 1}, p[3], 0);
    }
    double c[4];
    return l2_fit_solve(&fit, c, NULL) &&
           set_inverse(mapping, (double[]){c[0], -c[1], c[2], c[1], c[0], c[3], 0, 0, 1});
}

bool l2_map_affine_projection(const l2_distortion *d, l2_mapping *mapping)
{
    const double *a = d->arguments;
    return set_inverse(mapping, (double[]){a[0], a[2], a[4], a[1], a[3], a[5], 0, 0, 1});
}

/* The arguments are [x, y,] [scale[, scale y],] angle [, new x, new y]. */
bool l2_map_srt(const l2_distortion *d, l2_mapping *mapping)
{
    const double *a = d->arguments;
    const size_t first_scale = d->count >= 3 ? 2 : 0, angle = d->count - (d->count >= 6 ? 3 : 1);
    const l2_point from = first_scale ? (l2_point){a[0], a[1]} : l2_source_centre(d);
    const l2_point to = d->count >= 6 ? (l2_point){a[angle + 1], a[angle + 2]} : from;
    const l2_point scale =
        angle > first_scale ? (l2_point){a[first_scale], a[angle - 1]} : (l2_point){1, 1};
    const double cosine = cos(L2_RADIANS(a[angle])), sine = sin(L2_RADIANS(a[angle]));
    double u[3] = {cosine / scale.x, sine / scale.x}, v[3] = {-sine / scale.y, cosine / scale.y};
    u[2] = from.x - to.x * u[0] - to.y * u[1];
    v[2] = from.y - to.x * v[0] - to.y * v[1];
    return set_affine(mapping, u, v);
}

/* Makes the side of the horizon that holds (x, y) the ground. */
static bool set_ground(l2_mapping *mapping, double x, double y)
{
    double *m = mapping->projection.m;
    mapping->projection.fade = fabs(m[6]) > fabs(m[7]) ? m[6] : m[7];
    if (m[6] * x + m[7] * y + m[8] < 0)
        for (size_t i = 0; i < 9; i++)
            m[i] = -m[i];
    return true;
}

bool l2_map_perspective(const l2_distortion *d, l2_mapping *mapping)
{
    l2_fit fit = {.terms = 8};
    for (const double *p = d->arguments; p < d->arguments + d->count; p += 4) {
        const double u = p[0], v = p[1], x = p[2], y = p[3];
        l2_fit_add(&fit, (double[]){x, y, 1, 0, 0, 0, -x * u, -y * u}, u, 0);
        l2_fit_add(&fit, (double[]){0, 0, 0, x, y, 1, -x * v, -y * v}, v, 0);
    }
    mapping->projection.m[8] = 1;
    return l2_fit_solve(&fit, mapping->projection.m, NULL) &&
           set_ground(mapping, d->arguments[2], d->arguments[3]);
}

bool l2_map_perspective_projection(const l2_distortion *d, l2_mapping *mapping)
{
    double forward[9] = {[8] = 1};
    memcpy(forward, d->arguments, 8 * sizeof *forward);
    return set_inverse(mapping, forward) && set_ground(mapping, forward[2], forward[5]);
}

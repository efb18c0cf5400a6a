/* The methods that turn about a centre or an axis. */
#include "distort/mapping.h"

#include <string.h>

/* To the range -pi ... pi, so that the seam lies opposite the middle of the image. */
static double wrap_angle(double angle)
{
    return angle - 2 * M_PI * floor(angle / (2 * M_PI) + 0.5);
}

/* `angle` is that of (x, y), and grows towards (-y, x) times `turn`. */
static l2_mapped straighten(const l2_polar *p, double x, double y, double angle, double turn)
{
    const double radius = sqrt(x * x + y * y);
    const double cosine = radius > 0 ? x / radius : 1, sine = radius > 0 ? y / radius : 0;
    const double along = turn * p->angle_scale / radius;
    return (l2_mapped){
        .u = wrap_angle(angle - p->angle) * p->angle_scale,
        .v = (radius - p->radius) * p->radius_scale,
        .ux = -sine * along,
        .uy = cosine * along,
        .vx = cosine * p->radius_scale,
        .vy = sine * p->radius_scale,
        .margin = INFINITY,
    };
}

static l2_mapped arc_at(const l2_mapping *mapping, double x, double y)
{
    return straighten(&mapping->polar, x, y, atan2(y, x), 1);
}

/* The arguments are the arc's angle, its rotation, and the radii of the image's top and bottom. */
bool l2_map_arc(const l2_distortion *d, l2_mapping *mapping)
{
    const double columns = d->source.width, rows = d->source.height;
    const double angle = L2_RADIANS(l2_argument(d, 0, 90));
    const double natural_top = columns / angle + (rows - 1) / 2,
                 top = l2_argument(d, 2, natural_top);
    const double thickness =
        d->count >= 4 ? top - d->arguments[3] : (rows - 1) * (top / natural_top);
    mapping->at = arc_at;
    mapping->polar =
        (l2_polar){L2_RADIANS(l2_argument(d, 1, 0) - 90), top, columns / angle, -rows / thickness};
    mapping->source_centre = (l2_point){l2_source_centre(d).x, d->source.y};
    /* The image ends at a corner, unless its top edge passes a point of the compass. */
    const double first = mapping->polar.angle - angle / 2, last = first + angle;
    mapping->right = 2 * M_PI * ceil(first / (2 * M_PI)) < last ? top : -INFINITY;
    if (M_PI * ceil(first / M_PI - 0.5) + M_PI_2 < last)
        mapping->right = fmax(mapping->right, 0);
    for (size_t corner = 0; corner < 4; corner++)
        mapping->right = fmax(mapping->right, (corner & 1 ? top : top - thickness) *
                                                  cos(corner & 2 ? first : last));
    return isfinite(mapping->polar.radius_scale);
}

/* The arguments of Polar and DePolar: both radii, the centre, and both angles. */
typedef struct sector {
    l2_point centre;
    double inner, outer, first_angle, last_angle;
} sector;

static sector sector_of(const l2_distortion *d)
{
    sector s = {
        .centre =
            d->count >= 4 ? (l2_point){d->arguments[2], d->arguments[3]} : l2_source_centre(d),
        .outer = l2_argument(d, 0, 0),
        .inner = l2_argument(d, 1, 0),
        .first_angle = L2_RADIANS(l2_argument(d, 4, -180)),
    };
    s.last_angle = d->count >= 6 ? L2_RADIANS(d->arguments[5]) : s.first_angle;
    if (fabs(s.last_angle - s.first_angle) < L2_STOCK_EPSILON)
        s.last_angle += 2 * M_PI;

    /* An outer radius of 0 reaches the nearest edge, and one of -1 the farthest corner. */
    const double x = s.centre.x - d->source.x, y = s.centre.y - d->source.y;
    const double left = fabs(x), right = fabs(x - d->source.width);
    const double top = fabs(y), bottom = fabs(y - d->source.height);
    if (fabs(s.outer) < L2_STOCK_EPSILON)
        s.outer = fmin(fmin(left, right), fmin(top, bottom));
    else if (s.outer < 0)
        s.outer = sqrt(pow(fmax(left, right), 2) + pow(fmax(top, bottom), 2));
    return s;
}

/* Angles count from straight down. */
static l2_mapped polar_at(const l2_mapping *mapping, double x, double y)
{
    return straighten(&mapping->polar, x, y, atan2(x, y), -1);
}

bool l2_map_polar(const l2_distortion *d, l2_mapping *mapping)
{
    const sector s = sector_of(d);
    mapping->at = polar_at;
    mapping->polar = (l2_polar){(s.first_angle + s.last_angle) / 2, s.inner,
                                d->source.width / (s.last_angle - s.first_angle),
                                d->source.height / (s.outer - s.inner)};
    if (!d->bestfit || d->count >= 2)
        mapping->centre = s.centre;
    mapping->right = mapping->centre.x + s.outer;
    mapping->source_centre = (l2_point){l2_source_centre(d).x, d->source.y};
    return true;
}

static l2_mapped depolar_at(const l2_mapping *mapping, double x, double y)
{
    const l2_polar *p = &mapping->polar;
    const double angle = p->angle + x * p->angle_scale, radius = p->radius + y * p->radius_scale;
    const double sine = sin(angle), cosine = cos(angle), along = radius * p->angle_scale;
    return (l2_mapped){
        radius * sine, radius * cosine,          along * cosine, p->radius_scale * sine,
        -along * sine, p->radius_scale * cosine, INFINITY};
}

bool l2_map_depolar(const l2_distortion *d, l2_mapping *mapping)
{
    const sector s = sector_of(d);
    mapping->at = depolar_at;
    mapping->width = d->bestfit ? ceil((s.outer - s.inner) * (s.last_angle - s.first_angle) * 0.5)
                                : d->source.width;
    mapping->height = d->height ? (double)d->height : ceil(s.outer - s.inner);
    mapping->polar =
        (l2_polar){s.first_angle, s.inner, (s.last_angle - s.first_angle) / mapping->width,
                   (s.outer - s.inner) / mapping->height};
    mapping->source_centre = s.centre;
    mapping->ignores_offset = true;
    return mapping->width >= 1;
}

static inline l2_mapped scale_radially(const l2_mapping *mapping, double x, double y, bool inverse)
{
    const double radius = sqrt(x * x + y * y),
                 reciprocal = radius > L2_STOCK_EPSILON ? 1 / radius : 0;
    double factor[2], slope[2]; /* slope: the factor's derivative in r, over r */
    for (size_t i = 0; i < 2; i++) {
        const double *c = mapping->barrel[i];
        factor[i] = ((c[0] * radius + c[1]) * radius + c[2]) * radius + c[3];
        slope[i] = ((3 * c[0] * radius + 2 * c[1]) * radius + c[2]) * reciprocal;
        if (inverse) {
            factor[i] = 1 / factor[i];
            slope[i] *= -factor[i] * factor[i];
        }
    }
    return (l2_mapped){x * factor[0],    y * factor[1],    factor[0] + slope[0] * x * x,
                       slope[0] * x * y, slope[1] * x * y, factor[1] + slope[1] * y * y,
                       INFINITY};
}

static l2_mapped barrel_at(const l2_mapping *mapping, double x, double y)
{
    return scale_radially(mapping, x, y, false);
}

static l2_mapped barrel_inverse_at(const l2_mapping *mapping, double x, double y)
{
    return scale_radially(mapping, x, y, true);
}

/* The arguments are A, B, C [, D [, the same four for y]] [, x, y]. */
bool l2_map_barrel(const l2_distortion *d, l2_mapping *mapping)
{
    const double *a = d->arguments;
    const double unit = 2 / fmin(d->source.width, d->source.height);
    for (size_t i = 0; i < 2; i++) {
        const double *c = d->count >= 8 ? a + 4 * i : a;
        const double scaled[4] = {c[0] * unit * unit * unit, c[1] * unit * unit, c[2] * unit,
                                  d->count % 2 ? 1 - c[0] - c[1] - c[2] : c[3]};
        memcpy(mapping->barrel[i], scaled, sizeof scaled);
    }
    const bool has_centre = d->count > 4 && d->count != 8;
    mapping->centre =
        has_centre ? (l2_point){a[d->count - 2], a[d->count - 1]} : l2_source_centre(d);
    mapping->source_centre = mapping->centre;
    mapping->at = barrel_at;
    return true;
}

bool l2_map_barrel_inverse(const l2_distortion *d, l2_mapping *mapping)
{
    const bool is_defined = l2_map_barrel(d, mapping);
    mapping->at = barrel_inverse_at;
    return is_defined;
}

static l2_mapped cylinder_to_plane_at(const l2_mapping *mapping, double x, double y)
{
    const double tangent = x / mapping->radius, cosine = 1 / sqrt(1 + tangent * tangent);
    const double vx = -y * tangent * cosine * cosine * cosine / mapping->radius;
    return (l2_mapped){
        mapping->radius * atan(tangent), y * cosine, cosine * cosine, 0, vx, cosine, INFINITY};
}

static l2_mapped plane_to_cylinder_at(const l2_mapping *mapping, double x, double y)
{
    const double radius = mapping->radius, tangent = tan(x / radius), secant = 1 / cos(x / radius);
    return (l2_mapped){radius * tangent,
                       y * secant,
                       secant * secant,
                       0,
                       y * secant * tangent / radius,
                       secant,
                       radius * M_PI_2 - fabs(x)};
}

static bool centre_cylinder(const l2_distortion *d, double fitted_height, l2_mapping *mapping)
{
    mapping->height = d->height ? (double)d->height : fitted_height;
    mapping->source_centre = l2_source_centre(d);
    mapping->centre =
        d->bestfit ? (l2_point){mapping->width / 2, mapping->height / 2} : mapping->source_centre;
    return true;
}

/* The argument of both is the field of view. */
bool l2_map_cylinder_to_plane(const l2_distortion *d, l2_mapping *mapping)
{
    mapping->at = cylinder_to_plane_at;
    mapping->radius = d->source.width / L2_RADIANS(d->arguments[0]);
    mapping->width = ceil(2 * mapping->radius * tan(L2_RADIANS(d->arguments[0]) / 2));
    const double height = 2 * l2_source_centre(d).y / cos(L2_RADIANS(d->arguments[0]) / 2);
    return centre_cylinder(d, ceil(height), mapping);
}

bool l2_map_plane_to_cylinder(const l2_distortion *d, l2_mapping *mapping)
{
    mapping->at = plane_to_cylinder_at;
    mapping->radius = d->source.width / (2 * tan(L2_RADIANS(d->arguments[0]) / 2));
    mapping->width = ceil(L2_RADIANS(d->arguments[0]) * mapping->radius);
    return centre_cylinder(d, floor(2 * l2_source_centre(d).y), mapping);
}

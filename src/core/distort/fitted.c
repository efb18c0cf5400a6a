/* The curved methods that follow control points. */
#include "distort/mapping.h"

enum {
    MOST_ORDER = 5,
    BILINEAR_TERMS = 4
};

/* The powers of x and y in each term. The first four are the bilinear ones. */
static const unsigned char powers[L2_MOST_TERMS][2] = {
    {0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}, {3, 0}, {2, 1}, {1, 2}, {0, 3}, {4, 0},
    {3, 1}, {2, 2}, {1, 3}, {0, 4}, {5, 0}, {4, 1}, {3, 2}, {2, 3}, {1, 4}, {0, 5},
};

/* raised[k + 1] = x^k. The 0 before them serves the derivative of a constant. */
static void raise_to_powers(double x, double raised[MOST_ORDER + 2])
{
    raised[0] = 0;
    raised[1] = 1;
    for (size_t k = 2; k < MOST_ORDER + 2; k++)
        raised[k] = raised[k - 1] * x;
}

static l2_mapped polynomial_at(const l2_mapping *mapping, double x, double y)
{
    const l2_polynomial *p = &mapping->polynomial;
    double xs[MOST_ORDER + 2], ys[MOST_ORDER + 2];
    raise_to_powers(x, xs);
    raise_to_powers(y, ys);
    l2_mapped to = {.margin = INFINITY};
    for (size_t t = 0; t < p->terms; t++) {
        const unsigned char i = powers[t][0], j = powers[t][1];
        const double term = xs[i + 1] * ys[j + 1];
        const double along_x = i * xs[i] * ys[j + 1], along_y = j * xs[i + 1] * ys[j];
        to.u += p->u[t] * term;
        to.ux += p->u[t] * along_x;
        to.uy += p->u[t] * along_y;
        to.v += p->v[t] * term;
        to.vx += p->v[t] * along_x;
        to.vy += p->v[t] * along_y;
    }
    return to;
}

/* From the pair at offset `from` in each control point, 0 or 2, to the other pair. */
static bool fit_polynomial(const double *points, size_t count, size_t from, size_t terms,
                           l2_polynomial *polynomial)
{
    l2_fit fit = {.terms = terms};
    for (const double *p = points; p + 4 <= points + count; p += 4) {
        double xs[MOST_ORDER + 2], ys[MOST_ORDER + 2], values[L2_MOST_TERMS];
        raise_to_powers(p[from], xs);
        raise_to_powers(p[from + 1], ys);
        for (size_t t = 0; t < terms; t++)
            values[t] = xs[powers[t][0] + 1] * ys[powers[t][1] + 1];
        l2_fit_add(&fit, values, p[2 - from], p[3 - from]);
    }
    polynomial->terms = terms;
    return l2_fit_solve(&fit, polynomial->u, polynomial->v);
}

bool l2_map_polynomial(const l2_distortion *d, l2_mapping *mapping)
{
    const double order = d->arguments[0];
    mapping->at = polynomial_at;
    return fit_polynomial(d->arguments + 1, d->count - 1, 2,
                          (size_t)((order + 1) * (order + 2) / 2), &mapping->polynomial);
}

bool l2_map_bilinear_reverse(const l2_distortion *d, l2_mapping *mapping)
{
    mapping->at = polynomial_at;
    return fit_polynomial(d->arguments, d->count, 2, BILINEAR_TERMS, &mapping->polynomial);
}

/* Solves x = p0 + p1 u + p2 v + p3 u v, and y likewise in q, which is a quadratic in v. */
static l2_mapped bilinear_forward_at(const l2_mapping *mapping, double x, double y)
{
    const double *p = mapping->polynomial.u, *q = mapping->polynomial.v;
    x -= p[0];
    y -= q[0];
    const double twice_a = 2 * (p[3] * q[2] - p[2] * q[3]), c = q[1] * x - p[1] * y;
    const double b = q[3] * x - p[3] * y + p[1] * q[2] - p[2] * q[1];
    const double root = sqrt(b * b - 2 * twice_a * c); /* NaN where there is no solution */
    const double v = fabs(twice_a) < L2_STOCK_EPSILON ? -c / b
                     : b > 0                          ? -2 * c / (root + b)
                                                      : (root - b) / twice_a;
    const double xu = p[1] + p[3] * v, u = (x - p[2] * v) / xu;
    const double xv = p[2] + p[3] * u, yu = q[1] + q[3] * v, yv = q[2] + q[3] * u;
    const double scale = 1 / (xu * yv - xv * yu);
    return (l2_mapped){u, v, yv * scale, -xv * scale, -yu * scale, xu * scale, INFINITY};
}

bool l2_map_bilinear_forward(const l2_distortion *d, l2_mapping *mapping)
{
    mapping->at = bilinear_forward_at;
    return fit_polynomial(d->arguments, d->count, 0, BILINEAR_TERMS, &mapping->polynomial);
}

/* Each control point's displacement, weighted by an inverse power of the distance to it. */
static l2_mapped shepards_at(const l2_mapping *mapping, double x, double y)
{
    const double *points = mapping->shepards.points, power = mapping->shepards.power;
    double sums[3][3] = {{0}}; /* of weight times (du, dv, 1), and their derivatives */
    for (const double *p = points; p < points + mapping->shepards.count; p += 4) {
        const double dx = x - p[2], dy = y - p[3], squared = dx * dx + dy * dy;
        const double weight = squared < 1 ? 1 : power == 1 ? 1 / squared : pow(squared, -power);
        const double slope = squared < 1 ? 0 : -2 * power * weight / squared;
        const double values[3] = {p[0] - p[2], p[1] - p[3], 1};
        for (size_t i = 0; i < 3; i++) {
            sums[i][0] += values[i] * weight;
            sums[i][1] += values[i] * slope * dx;
            sums[i][2] += values[i] * slope * dy;
        }
    }
    const double *total = sums[2], du = sums[0][0] / total[0], dv = sums[1][0] / total[0];
    return (l2_mapped){
        .u = x + du,
        .v = y + dv,
        .ux = (sums[0][1] - du * total[1]) / total[0] + 1,
        .uy = (sums[0][2] - du * total[2]) / total[0],
        .vx = (sums[1][1] - dv * total[1]) / total[0],
        .vy = (sums[1][2] - dv * total[2]) / total[0] + 1,
        .margin = INFINITY,
    };
}

bool l2_map_shepards(const l2_distortion *d, l2_mapping *mapping)
{
    mapping->at = shepards_at;
    mapping->has_small_features = true;
    mapping->shepards.points = d->arguments;
    mapping->shepards.count = d->count;
    mapping->shepards.power = d->shepards_power / 2;
    return mapping->shepards.power > 0 && isfinite(mapping->shepards.power);
}

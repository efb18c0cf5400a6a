#include "kernel/stock_filter.h"

#include <math.h>

#define GREATEST_BETA 500      /* its Bessel function is still finite */
#define ROUNDING_NOISE 1e-9    /* of a weight, beside the middle one */
#define SEARCH_STEP (1.0 / 64) /* of the distance so far, or of 1 */

enum {
    MOST_JINC_LOBES = 16,
    BISECTIONS = 30
};

static double value_or(l2_optional setting, double otherwise)
{
    return setting.is_set ? setting.value : otherwise;
}

static double support_of(const l2_stock_definition *d, const l2_filter_settings *settings,
                         const l2_stock_filter *filter)
{
    double support = d->support;
    if (d->shape == l2_gaussian)
        support *= fmax(2 * filter->parameters.sigma, 1);
    if (settings->lobes.is_set)
        support = fmax(settings->lobes.value, 1);
    if (filter->shape == l2_jinc)
        support = l2_jinc_zero(fmin(support, MOST_JINC_LOBES));
    return fabs(value_or(settings->support, support));
}

static void set_parameters(const l2_stock_definition *d, const l2_filter_settings *s,
                           l2_stock_filter *filter)
{
    l2_shape_parameters *p = &filter->parameters;
    /* Given only one of B and C, the other follows from Keys' line, B + 2C = 1. */
    p->b = value_or(s->b, s->c.is_set ? 1 - 2 * s->c.value : d->b);
    p->c = value_or(s->c, s->b.is_set ? (1 - p->b) / 2 : d->c);
    p->sigma = value_or(s->sigma, 0.5);
    p->beta = s->kaiser_alpha.is_set ? L2_PI * s->kaiser_alpha.value
                                     : value_or(s->kaiser_beta, value_or(s->alpha, 6.5));
    p->support = support_of(d, s, filter);
    p->window_support = fabs(value_or(s->window_support, p->support));
}

bool l2_stock_filter_init(const l2opt_kernel *kernel, const l2_filter_settings *settings,
                          l2_stock_filter *filter)
{
    l2_stock_definition d = kernel->stock;
    if (settings->is_window) {
        d.support = L2_SINC_LOBES;
        d.extent = d.blur = 0;
    }
    const bool is_windowed = d.extent == 0;
    *filter = (l2_stock_filter){
        .name = settings->is_window ? "a windowed Sinc" : kernel->name,
        .shape = is_windowed ? l2_sinc_shape : d.shape,
        .extent = is_windowed ? INFINITY : d.extent,
        .blur = (d.blur ? d.blur : 1) * value_or(settings->blur, 1),
    };
    set_parameters(&d, settings, filter);
    const l2_shape_parameters *p = &filter->parameters;
    if (is_windowed && p->window_support >= L2_STOCK_EPSILON) {
        filter->window = d.shape;
        filter->window_scale = d.first_zero * (1 / p->window_support);
    }
    if (!isfinite(filter->blur + p->b + p->c + p->sigma + p->support) ||
        !(fabs(p->beta) <= GREATEST_BETA) ||
        !(p->window_support <= L2_MOST_LAGRANGE_POINTS / 2.0 ||
          (d.shape != l2_lagrange && isfinite(p->window_support))))
        return false;
    filter->blur = fmax(filter->blur, L2_STOCK_EPSILON);
    return true;
}

double l2_stock_filter_value(const l2_stock_filter *filter, double x)
{
    x = fabs(x) * (1 / filter->blur);
    const double window =
        filter->window ? filter->window(x * filter->window_scale, &filter->parameters) : 1;
    return window * filter->shape(x, &filter->parameters);
}

double l2_stock_halo_distance(const l2_stock_filter *filter)
{
    const double end = fmin(filter->parameters.support, filter->extent);
    const double noise = -ROUNDING_NOISE * fabs(l2_stock_filter_value(filter, 0));
    double before = 0, beyond = 0;
    do {
        if (beyond >= end)
            return 0;
        before = beyond;
        beyond = fmin(before + fmax(before, 1) * SEARCH_STEP, end);
    } while (!(l2_stock_filter_value(filter, beyond * filter->blur) < noise));
    for (size_t i = 0; i < BISECTIONS; i++) {
        const double middle = (before + beyond) / 2;
        if (l2_stock_filter_value(filter, middle * filter->blur) < noise)
            beyond = middle;
        else
            before = middle;
    }
    return fmax(before, 1);
}

#include "resample/stock_axis.h"

#include <math.h>

double l2_stock_factor(size_t in, size_t out)
{
    return (double)out * (1 / (double)in);
}

static double stretch_of(const l2_axis_request *axis)
{
    return fmax(1 / l2_stock_factor(axis->in, axis->out) + L2_STOCK_EPSILON, 1);
}

static double radius_of(const l2_axis_request *axis, double support)
{
    const l2_stock_filter *filter = axis->filter->context;
    return stretch_of(axis) * (support * filter->blur);
}

double l2_stock_radius(const l2_axis_request *axis)
{
    const l2_stock_filter *filter = axis->filter->context;
    return radius_of(axis, filter->parameters.support);
}

/* Stock then takes the nearest sample. */
static bool is_point(const l2_axis_request *axis)
{
    return l2_stock_radius(axis) < 0.5;
}

/* A box gives full weight to a sample on its very edge, so ties must fall as they do in stock. */
static l2_span footprint(const l2_axis_request *axis, size_t output)
{
    const l2_stock_filter *filter = axis->filter->context;
    const double useful = fmax(radius_of(axis, filter->extent), 1);
    const double radius = is_point(axis) ? 0.5 : fmin(l2_stock_radius(axis), useful);
    const double centre = l2_stock_centre(axis, output);
    const size_t first = l2_min((size_t)fmax(centre - radius + 0.5, 0), axis->in - 1);
    const size_t end = (size_t)fmin(centre + radius + 0.5, (double)axis->in);
    return (l2_span){first, l2_max(end, first + 1)};
}

static double weight(const l2_axis_request *axis, size_t output, size_t sample)
{
    const double distance = (double)sample - l2_stock_centre(axis, output) + 0.5;
    return l2_stock_filter_value(axis->filter->context,
                                 is_point(axis) ? distance : 1 / stretch_of(axis) * distance);
}

l2_axis_filter l2_stock_axis_filter(const l2_stock_filter *filter)
{
    return (l2_axis_filter){footprint, weight, filter, l2_stock_halo_distance(filter)};
}

bool l2_stock_picks_nearest(const l2_axis_request *axis)
{
    const l2_stock_filter *filter = axis->filter->context;
    return is_point(axis) && filter->shape == l2_box;
}

static l2_span covered_samples(const l2_axis_request *axis, size_t output)
{
    const uint64_t start = (uint64_t)output * axis->in;
    return (l2_span){(size_t)(start / axis->out), (size_t)((start + axis->in - 1) / axis->out) + 1};
}

static double shared_area(const l2_axis_request *axis, size_t output, size_t sample)
{
    const double in = (double)axis->in, out = (double)axis->out;
    const double start = (double)output * in, sample_start = (double)sample * out;
    return (fmin(start + in, sample_start + out) - fmax(start, sample_start)) / in;
}

const l2_axis_filter l2_area_filter = {covered_samples, shared_area, .halo_distance = 0};

/* The order of operations decides ties. Follows SampleImage, in MagickCore/resize.c. */
static l2_span picked_sample(const l2_axis_request *axis, size_t output)
{
    const double place = (double)output + *(const double *)axis->filter->context;
    const size_t sample = (size_t)(ptrdiff_t)(place * (double)axis->in / (double)axis->out);
    return (l2_span){sample, sample + 1};
}

static double full_weight(const l2_axis_request *axis, size_t output, size_t sample)
{
    return picked_sample(axis, output).first == sample;
}

static const double middle = 0.5 - L2_STOCK_EPSILON;
const l2_axis_filter l2_stock_sample_filter = {picked_sample, full_weight, &middle, 0};

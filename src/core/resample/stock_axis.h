/* Stock's weights along one axis of a resize.
 *
 * They come from the formula and not from a table: the filter: settings can put a step anywhere in
 * a filter, and a table would smooth it. */
#ifndef L2_STOCK_AXIS_H
#define L2_STOCK_AXIS_H

#include "kernel/stock_filter.h"
#include "resample/axis.h"

#define L2_GREATEST_STOCK_RADIUS 1e6
#define L2_GREATEST_STOCK_GAIN 8.0 /* beyond which the sums need double precision */

/* Returns a stock filter as an axis filter, which `filter` must outlive. */
l2_axis_filter l2_stock_axis_filter(const l2_stock_filter *filter);

/* The weights of -sample. The context is a double from 0 to 1: where to sample, in the part of the
 * source that an output covers. Here it is the middle. */
extern const l2_axis_filter l2_stock_sample_filter;

/* The weights of -scale, by the area that a sample shares with the output. */
extern const l2_axis_filter l2_area_filter;
#define L2_AREA_FILTER_NAME "averages by area"

/* The scale of a resize, rounded as stock rounds it. */
double l2_stock_factor(size_t in, size_t out);

/* Where stock puts the centre of an output, with source pixel k spanning k to k + 1. Its rounding
 * decides ties, so it is kept. */
static inline double l2_stock_centre(const l2_axis_request *axis, size_t output)
{
    const double factor = (double)axis->out * (1 / (double)axis->in);
    return ((double)output + 0.5) / factor + L2_STOCK_EPSILON;
}

/* For an axis whose filter is from l2_stock_axis_filter: the filter's radius in source samples, and
 * whether stock just picks the nearest sample. */
double l2_stock_radius(const l2_axis_request *axis);
bool l2_stock_picks_nearest(const l2_axis_request *axis);

#endif

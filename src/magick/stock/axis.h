/* Stock's weights along one axis of a resize.
 *
 * They come from the formula and not from a table: the filter: settings can put a step anywhere in
 * a filter, and a table would smooth it. */
#ifndef L2_STOCK_AXIS_H
#define L2_STOCK_AXIS_H

#include "resample/axis.h"
#include "stock/filters.h"

#define L2_GREATEST_STOCK_RADIUS 1e6

/* The filter must outlive it. */
l2_axis_filter l2_stock_axis_filter(const l2_stock_filter *filter);

/* The scale of a resize, rounded as stock rounds it. */
double l2_stock_factor(size_t in, size_t out);

/* These take an axis that has such a filter. The radius is in source samples. */
double l2_stock_radius(const l2_axis_request *axis);
bool l2_stock_takes_nearest(const l2_axis_request *axis);

#endif

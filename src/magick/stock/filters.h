/* ImageMagick's own filters, as its filter: settings shape them. */
#ifndef L2_STOCK_FILTERS_H
#define L2_STOCK_FILTERS_H

#include "stock/shapes.h"

#include <MagickCore/MagickCore.h>

/* A filter is one shape times another, its window, which is stretched to end where the filter does.
 */
typedef struct l2_stock_filter {
    const char *name;
    l2_shape *shape, *window; /* the window may be NULL */
    double window_scale, blur;
    double extent; /* from here on the shape is 0, whatever the support */
    l2_shape_parameters parameters;
} l2_stock_filter;

/* UndefinedFilter if this is not the name of one of stock's. Accepts NULL. */
FilterType l2_stock_filter_named(const char *name);

/* Returns NULL, or why the filter is left to stock. */
const char *l2_stock_filter_of(const Image *image, FilterType type, l2_stock_filter *filter);

double l2_stock_filter_value(const l2_stock_filter *filter, double x);

#endif

/* One of ImageMagick's own filters, as its filter: settings shape it. */
#ifndef L2_STOCK_FILTER_H
#define L2_STOCK_FILTER_H

#include "kernel/kernel.h"

typedef struct l2_optional {
    bool is_set;
    double value;
} l2_optional;

typedef struct l2_filter_settings {
    bool is_window; /* the kernel is to be the window of a sinc */
    l2_optional blur, lobes, support, window_support;
    l2_optional b, c, sigma, alpha, kaiser_alpha, kaiser_beta;
} l2_filter_settings;

/* A filter is one shape times another, its window, which is stretched to end where the filter does.
 */
typedef struct l2_stock_filter {
    const char *name;
    l2_shape *shape, *window; /* the window may be NULL */
    double window_scale, blur;
    double extent; /* from here on the shape is 0, whatever the support */
    l2_shape_parameters parameters;
} l2_stock_filter;

/* `kernel` is from l2_stock_kernel_find. False if a setting is too large. */
bool l2_stock_filter_init(const l2opt_kernel *kernel, const l2_filter_settings *settings,
                          l2_stock_filter *filter);

double l2_stock_filter_value(const l2_stock_filter *filter, double x);

/* Where its weights first fall below 0, apart from its blur, but at least 1. 0 if they never do. */
double l2_stock_halo_distance(const l2_stock_filter *filter);

#endif

/* One of ImageMagick's own filters, as its filter: settings shape it. */
#ifndef L2_STOCK_FILTER_H
#define L2_STOCK_FILTER_H

#include "kernel/kernel.h"

typedef struct l2_optional {
    bool is_set;
    double value;
} l2_optional;

typedef struct l2_filter_settings {
    bool is_window; /* whether the kernel is used as the window of a sinc */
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

/* Applies the settings to a kernel from l2_stock_kernel_find. Returns false if a setting is too
 * large. */
bool l2_stock_filter_init(const l2opt_kernel *kernel, const l2_filter_settings *settings,
                          l2_stock_filter *filter);

double l2_stock_filter_value(const l2_stock_filter *filter, double x);

/* Returns the distance, without the blur and at least 1, at which the filter first falls below 0.
 * Returns 0 if it never does. */
double l2_stock_halo_distance(const l2_stock_filter *filter);

#endif

/* ImageMagick's own filters, as functions to tabulate. */
#ifndef L2_STOCK_FILTERS_H
#define L2_STOCK_FILTERS_H

typedef struct l2_stock_filter {
    const char *name; /* as -filter takes it */
    double (*function)(double x, void *filter);
    double support;
    double blur;
    double b, c; /* of a cubic */
} l2_stock_filter;

/* NULL for a filter that is not covered. */
const l2_stock_filter *l2_stock_filter_find(const char *name);

#endif

/* The lookup table of Eq. 14. Every weight that the library uses comes from one. */
#ifndef L2_TABLE_H
#define L2_TABLE_H

#include "base/allocate.h"
#include "l2opt.h"

#include <math.h>
#include <stdbool.h>

enum {
    L2_MAX_TABLE_SIZE = 1000000
};

/* Weights that sum to less than this cannot be scaled to 1; the nearest sample is taken. */
#define L2_LEAST_WEIGHT 1e-9

struct l2opt_table {
    double support;
    size_t size; /* entries per unit interval, the paper's K */
    l2opt_lookup lookup;
    bool follows_edges; /* copied from the kernel */
    size_t count;    /* of values; the last lies beyond the support, so a lookup may read ahead */
    double values[]; /* values[i] = h(i / size) */
};

/* Returns the entries per unit interval of a table whose size is given as 0. */
size_t l2_default_table_size(double support);

/* l2opt_table_create and l2opt_table_create_custom, with an allocator. */
l2opt_status l2_table_of_kernel(const l2_allocator *allocator, const l2opt_kernel *kernel,
                                size_t size, l2opt_lookup lookup, l2opt_table **table);
l2opt_status l2_table_of_function(const l2_allocator *allocator,
                                  double (*function)(double x, void *context), void *context,
                                  double support, size_t size, l2opt_lookup lookup,
                                  l2opt_table **table);

/* The weight at x. Beyond the support it is the weight at the support. */
static inline double l2_table_weight(const l2opt_table *table, double x)
{
    const double distance = fabs(x) < table->support ? fabs(x) : table->support;
    const double position = distance * (double)table->size;
    if (table->lookup == L2OPT_LOOKUP_NEAREST)
        return table->values[(ptrdiff_t)(position + 0.5)];
    const ptrdiff_t index = (ptrdiff_t)position;
    const double *entry = &table->values[index];
    return entry[0] + (position - (double)index) * (entry[1] - entry[0]);
}

/* Whether the kernel ends in a step, as a box does. A formula that should end at 0, such as a
 * windowed sinc, leaves rounding noise there, which does not count. */
static inline bool l2_table_jumps(const l2opt_table *table)
{
    return fabs(l2_table_weight(table, table->support)) > 1e-7;
}

#endif

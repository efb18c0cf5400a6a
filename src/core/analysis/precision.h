/* How fine a kernel's table must be: the paper's Theorem 2, and two bounds that can be relied on.
 * docs/paper.md derives them. */
#ifndef L2_PRECISION_H
#define L2_PRECISION_H

#include "kernel/kernel.h"

#include <stdint.h>

/* Measures of a kernel h, each the largest over all phases. At whole numbers, derivatives are
 * one-sided. */
typedef struct l2_extremes {
    size_t support;
    double height;        /* of |h|: the paper's h (Eq. 15) */
    double slope;         /* of |h'|: the paper's gamma */
    double tap_sum;       /* of the sum of |h| over the taps */
    double slope_sum;     /* of |h'| for each tap apart, summed */
    double curvature_sum; /* of the sum of |h''| over the taps */
} l2_extremes;

l2_extremes l2_kernel_extremes(const l2opt_kernel *kernel);

typedef enum l2_bound {
    L2_BOUND_PAPER,      /* Eq. 16, as printed */
    L2_BOUND_ASYMPTOTIC, /* Eq. 17, its limit for large tables */
    L2_BOUND_NEAREST,    /* safe, for a table that is read at the nearest entry */
    L2_BOUND_LINEAR      /* safe, for a table that is interpolated */
} l2_bound;

/* B0, the bit depth up to which a table of `table_size` entries per unit changes an interpolated
 * value by at most half a step. It is -INFINITY where the bound promises nothing. */
double l2_permissible_bits(const l2_extremes *kernel, l2_bound bound, uint64_t table_size,
                           size_t dimensions);

/* The least table size whose B0 reaches `bits`, or 0 if none up to 2^53 does. */
uint64_t l2_required_table_size(const l2_extremes *kernel, l2_bound bound, double bits,
                                size_t dimensions);

#endif

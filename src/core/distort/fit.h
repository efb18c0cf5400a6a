/* Linear least squares, one equation at a time, for maps that are given by control points. */
#ifndef L2_FIT_H
#define L2_FIT_H

#include <stdbool.h>
#include <stddef.h>

enum {
    L2_MOST_TERMS = 21
};

/* Two problems with the same terms are solved together, as for u and v. Start from {.terms = n}. */
typedef struct l2_fit {
    size_t terms;
    double triangle[L2_MOST_TERMS][L2_MOST_TERMS + 2];
} l2_fit;

void l2_fit_add(l2_fit *fit, const double *terms, double first_value, double second_value);

/* Writes the coefficients of both problems. Returns false if the equations do not determine them
 * all. `second` may be NULL. */
bool l2_fit_solve(const l2_fit *fit, double *first, double *second);

#endif

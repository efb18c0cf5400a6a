/* Solves the small, dense systems that define the least-squares kernels. */
#ifndef L2_LINEAR_SYSTEM_H
#define L2_LINEAR_SYSTEM_H

#include <stddef.h>

/* Solves a linear system in place. Each row has a coefficient for every unknown, and then its
 * right-hand sides, `columns` values in all. The solutions replace the right-hand sides. */
void l2_solve(double *rows, size_t unknowns, size_t columns, size_t stride);

#endif

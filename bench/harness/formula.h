/* Compares sampled pixels of a result with the double-precision model in tests/reference. */
#ifndef BENCH_FORMULA_H
#define BENCH_FORMULA_H

#include "reference/reference.h"

#include <l2opt.h>

typedef struct bench_formula {
    l2opt_image source; /* without padding */
    double white;
    /* One of ours, or "Lanczos3". */
    const char *kernel;
    double antiring;
    bool linear_light;
    /* A warp gives one of these two, and a resize neither. */
    const double *map;
    ref_footprint (*locate)(const l2opt_image *source, double x, double y);
} bench_formula;

/* Lanczos with three lobes, as a custom kernel. */
double bench_lanczos3(double x, void *unused);

/* For our results: every sampled pixel is as near as the manual says. */
bool bench_is_exact(const bench_formula *formula, const l2opt_image *result);

/* For a peer, which has its own kernel and rounding: it made the same picture. */
bool bench_is_alike(const bench_formula *formula, const l2opt_image *result);

#endif

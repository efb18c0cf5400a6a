/* What the benchmarks of volumes share: the check of a result, and SciPy as a contestant. */
#ifndef BENCH_VOLUME_H
#define BENCH_VOLUME_H

#include "harness.h"

#include <l2opt.h>

enum {
    BENCH_AXES = 3,
    BENCH_VOLUME_WHITE = 4095 /* as in a scan of 12 bits */
};

typedef struct bench_volume {
    l2opt_array source, result; /* C arrays of slices, rows and columns */
    int scipy_order;            /* 1 is linear, and 3 cubic */
} bench_volume;

/* Gives both arrays their memory, and paints the source. Release each with free. */
void bench_volume_allocate(bench_volume *volume);

/* Whether 512 samples of the result, its corners among them, are L2Opt3's within one step. */
bool bench_volume_is_exact(const bench_volume *volume);

/* ndimage.zoom between arrays of these sizes and this type. It is skipped without SciPy. */
bench_contestant bench_volume_enter_scipy(bench_volume *volume, double target);

#endif

/* Small copies of the source, each a quarter the size of the one before. Where a map that is not
 * affine reduces steeply, as near a horizon, sampling these bounds the cost of a pixel. */
#ifndef L2_PYRAMID_H
#define L2_PYRAMID_H

#include "base/allocate.h"
#include "warp/window.h"

#include <pthread.h>

enum {
    L2_LEVEL_FACTOR = 4,
    L2_MAX_LEVELS = 16
};

/* Threads that warp one source share one pyramid. The copies are made when first asked for. */
typedef struct l2_pyramid {
    const l2_allocator *allocator;
    l2_source levels[L2_MAX_LEVELS]; /* 0 is the source itself, and the last is one pixel */
    size_t count;
    pthread_mutex_t lock;
    float *memory; /* NULL until built */
} l2_pyramid;

void l2_pyramid_init(l2_pyramid *pyramid, const l2_allocator *allocator, const l2_source *source);
void l2_pyramid_destroy(l2_pyramid *pyramid);

/* Makes the levels above 0 readable. The stager must hold L2_READ_PIXELS pixels. A source that
 * cannot be read gives L2OPT_ERROR_ARGUMENT. */
l2opt_status l2_pyramid_build(l2_pyramid *pyramid, const l2_stager *stager);

#endif

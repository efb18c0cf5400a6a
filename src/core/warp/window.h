/* A window is a rectangle of the source and its virtual pixels, staged as premultiplied floats for
 * the sampler. So the sampler need not know the sample type, alpha, the edge rule or where the
 * pixels are kept. */
#ifndef L2_WINDOW_H
#define L2_WINDOW_H

#include "simd/tier.h"
#include "warp/edge.h"

enum {
    L2_READ_PIXELS = 256
};

/* Returns up to L2_READ_PIXELS pixels of one row, in `buffer` or elsewhere, valid until this
 * thread's next call. NULL on failure. */
typedef const char *l2_read_function(const void *context, size_t x, size_t y, size_t count,
                                     char *buffer);

typedef struct l2_source {
    l2_size size;
    l2_layout layout;
    l2_rows rows; /* used if `read` is NULL */
    l2_read_function *read;
    const void *context;
} l2_source;

typedef struct l2_stager {
    const l2_tier *tier;
    const l2_edges *edges;
    const float *background; /* premultiplied, and padded to whole planes */
    float *memory;
    char *read_buffer;
} l2_stager;

/* The floats that a window of this many pixels needs. */
size_t l2_window_floats(size_t pixels, size_t channels);

/* Fills a window whose position and size are set. False if reading failed. */
bool l2_stage(const l2_stager *stager, const l2_source *source, l2_window *window);

/* Prefetches rows of a window that will be staged soon. They are too short and far apart for the
 * hardware prefetcher. */
void l2_prefetch_rows(const l2_source *source, const l2_window *window, l2_span rows);

#endif

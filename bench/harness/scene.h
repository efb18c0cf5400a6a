/* The picture and the sizes that every benchmark works on. */
#ifndef BENCH_SCENE_H
#define BENCH_SCENE_H

#include <l2opt.h>

typedef struct bench_size {
    const char *name;
    size_t source_width, source_height, width, height;
} bench_size;

enum {
    BENCH_WIDTH = 4000,
    BENCH_HEIGHT = 3000
};

/* The first three start from BENCH_WIDTH x BENCH_HEIGHT. */
enum {
    BENCH_ENLARGE,
    BENCH_HALVE,
    BENCH_SHRINK,
    BENCH_SMALL,
    BENCH_SIZES
};

extern const bench_size bench_sizes[BENCH_SIZES];

size_t bench_sample_bytes(l2opt_sample sample);
size_t bench_image_bytes(const l2opt_image *image);

/* Memory that is aligned, on huge pages where the system has them, and already faulted in, so that
 * no contestant pays for page faults. Release it with free. */
void *bench_allocate(size_t bytes);

/* Fills an image without padding with broad waves, hard edges and grain. `white` is the value of
 * full intensity. Alpha varies as the colours do. */
void bench_paint(const l2opt_image *image, double white);

/* The map, as l2opt_warp takes it, that turns an image clockwise about its centre. */
void bench_rotation(const l2opt_image *image, double degrees, double map[9]);

#endif

/* Encodes an image, and checks the file with zlib and the formulas of PNG's specification. */
#ifndef TEST_ROUND_TRIP_H
#define TEST_ROUND_TRIP_H

#include "../core/support/random.h"
#include "codec/png/encoder.h"

typedef struct trip {
    l2_png_format format;
    const void *samples;
    size_t band_rows;                /* 0 for the usual */
    const l2_png_strategy *strategy; /* NULL to choose one */
} trip;

/* Does so on every instruction set that the processor has, which must all give the same bytes.
 * Returns what was wrong, or NULL. */
const char *round_trip(const trip *t, size_t *file_size);

/* Any colour type and depth, from any kind of source. */
l2_png_format draw_format(random_state *random, size_t width, size_t height);

/* Grey of 8 bits, whose samples are 257 times their bytes. */
l2_png_format plain_grey(size_t width, size_t height);

#endif

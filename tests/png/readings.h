/* A PNG file as libpng reads it, and as the decoder does. */
#ifndef TEST_READINGS_H
#define TEST_READINGS_H

#include "../core/support/random.h"
#include "codec/png/decoder.h"

typedef struct reading {
    uint8_t *pixels; /* packed rows in the decoder's form, to be freed */
    l2_size size;
    size_t row_bytes;
    char complaint[200]; /* the first warning or error; empty if there was none */
} reading;

reading read_with_libpng(const uint8_t *bytes, size_t size);

/* Reads in spans of random lengths into `rows`, which has room for all, and starts each span at its
 * top. The complaint is "stopped" if the decoder did. */
reading read_with_decoder(const l2_png_file *file, const l2_png_tier *tier, random_state *random,
                          const l2_rows *rows);

/* The bytes in each of the decoder's rows. */
size_t decoded_row_bytes(const l2_png_file *file);

/* Whether they have the same size and pixels. */
bool readings_agree(const reading *a, const reading *b);

/* The instruction sets that the processor has. NULL after the last. */
const l2_png_tier *usable_tier(size_t index);

#endif

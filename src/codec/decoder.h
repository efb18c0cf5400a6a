/* What every format's decoder takes and gives.
 *
 * A decoder serves only files whose pixels are all there. It never mends or explains damage: it
 * stops, and ImageMagick's own coder then reads the file. */
#ifndef L2_DECODER_H
#define L2_DECODER_H

#include "resample/row_source.h"

/* A whole file in memory, which must outlive its decoder. */
typedef struct l2_input {
    const uint8_t *bytes;
    size_t size;
    /* Is told how far the decoder has read, at least every L2_INPUT_STEP bytes, so that a mapped
     * file need not stay in memory. Earlier bytes can still be read. May be NULL. */
    void (*passed)(void *context, size_t offset);
    void *context;
} l2_input;

enum {
    L2_INPUT_STEP = 1 << 18
};

typedef struct l2_decoder {
    l2_size size;
    size_t channels;     /* grey, an index or RGB, and then perhaps alpha */
    l2opt_sample sample; /* L2OPT_U8, or L2OPT_U16 in the processor's byte order */
    /* Reads spans of any length, on one thread at a time. It fails with L2OPT_ERROR_STOPPED at
     * damage. The last row comes only once the rest of the file has proved sound. */
    l2_row_source rows;
    void (*destroy)(void *context); /* is called with rows.context */
    size_t held_bytes; /* what the decoder holds of the whole picture, outside the allocator */
} l2_decoder;

#endif

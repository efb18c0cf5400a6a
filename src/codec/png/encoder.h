/* Turns an image into the data of a PNG's IDAT chunks: a zlib stream of its filtered rows.
 *
 * The rows are cut into bands of about a megabyte, which are encoded apart, on any thread. The cuts
 * depend only on the image, so the bytes do not depend on the number of threads. */
#ifndef L2_PNG_ENCODER_H
#define L2_PNG_ENCODER_H

#include "codec/png/deflate/compressor.h"
#include "codec/png/scanlines.h"

enum {
    L2_PNG_BAND_BYTES = 1 << 20
};

/* All bands of a stream must have the same. */
typedef struct l2_png_strategy {
    bool unfiltered; /* every row takes the filter None */
    l2_effort effort;
} l2_png_strategy;

/* Working memory for one thread. */
typedef struct l2_png_encoder l2_png_encoder;

typedef struct l2_png_band {
    l2_compressed data; /* valid until the encoder's next call */
    size_t rows;
    uint32_t checksum; /* Adler-32 of the filtered rows */
} l2_png_band;

/* How many rows have this many bytes, once filtered. From 1 to the height. */
size_t l2_png_rows_to_fill(const l2_png_format *format, size_t bytes);

/* NULL if memory ran out. The image must outlive the encoder. */
l2_png_encoder *l2_png_encoder_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                      const l2_png_image *image);

/* Accepts NULL. */
void l2_png_encoder_destroy(l2_png_encoder *encoder);

/* Takes no more rows than fill L2_PNG_BAND_BYTES. False if one could not be read. */
bool l2_png_encode_rows(l2_png_encoder *encoder, l2_span rows, l2_png_strategy strategy,
                        l2_png_band *band);

#endif

/* Writes a PNG from another's chunks and our own bands. */
#ifndef L2_PNG_CHUNKS_H
#define L2_PNG_CHUNKS_H

#include "codec/png/base/colour_type.h"
#include "codec/png/encoder.h"

/* The parts of a PNG that ImageMagick has just written for us. Chunks have their length and CRC. */
typedef struct l2_png_template {
    uint8_t bit_depth, colour_type;
    bool interlaced;
    const uint8_t *file;
    l2_span before, data, after; /* the chunks between IHDR and IDAT, the IDATs, and the rest */
} l2_png_template;

/* False if the file is not a whole PNG. */
bool l2_png_split(const uint8_t *file, size_t size, l2_png_template *parts);

/* Inflates the template's own rows. False if they are not `size` bytes, or memory ran out. */
bool l2_png_inflate(const l2_allocator *allocator, const l2_png_template *parts, uint8_t *rows,
                    size_t size);

enum {
    L2_PNG_CHUNK_BYTES = 1 << 17
};

/* Set the first four fields. Each function is false if `write` was. */
typedef struct l2_png_output {
    const l2_png_template *parts;
    const l2_png_format *format;
    bool (*write)(void *context, const uint8_t *bytes, size_t size);
    void *context;

    uint32_t checksum;
    size_t used;                            /* of the chunk's data */
    uint8_t chunk[L2_PNG_CHUNK_BYTES + 12]; /* with its length, its type and its CRC */
} l2_png_output;

bool l2_png_begin(l2_png_output *out);
bool l2_png_add_band(l2_png_output *out, const l2_png_band *band); /* each in turn */
bool l2_png_end(l2_png_output *out);

#endif

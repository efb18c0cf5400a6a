/* An image's samples as the rows of a PNG, before they are filtered. */
#ifndef L2_PNG_SCANLINES_H
#define L2_PNG_SCANLINES_H

#include "base/allocate.h"
#include "codec/png/simd/tier.h"

enum {
    L2_PNG_MOST_PIXEL_BYTES = 8,
    L2_PNG_OPAQUE = -1
};

/* How a row of samples becomes a row of the file. */
typedef struct l2_png_format {
    size_t width, height;
    bool is_float;   /* samples are float, and otherwise uint16_t. Both run from 0 to 65535. */
    size_t channels; /* of the source */
    l2_rounding rounding;
    bool is_grey;       /* the file has one channel */
    size_t pixel_bytes; /* of the file */
    /* For each of those, which byte of the source's rounded pixel it is, or L2_PNG_OPAQUE. */
    int source_bytes[L2_PNG_MOST_PIXEL_BYTES];
} l2_png_format;

/* Returns a row's samples, valid until this thread's next call. NULL on failure. */
typedef const void *l2_png_row_function(const void *context, size_t y);

typedef struct l2_png_image {
    l2_png_format format;
    l2_png_row_function *read_row;
    const void *context;
} l2_png_image;

/* With its filter's number. */
static inline size_t l2_png_filtered_row_bytes(const l2_png_format *format)
{
    return 1 + format->width * format->pixel_bytes;
}

/* The current row and the one above it, for one thread. */
typedef struct l2_png_scanlines l2_png_scanlines;

/* NULL if memory ran out. The image must outlive them. Free them with l2_release. */
l2_png_scanlines *l2_png_scanlines_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                          const l2_png_image *image);

/* Gives row y, under the row that was loaded before. False if it could not be read. */
bool l2_png_load_row(l2_png_scanlines *lines, size_t y, l2_png_rows *rows);

/* Whether another encoder's filtered rows hold this image. False if memory ran out, too. */
bool l2_png_equals_filtered(const l2_allocator *allocator, const l2_png_tier *tier,
                            const l2_png_image *image, const uint8_t *filtered);

#endif

/* What a walk over a PNG's chunks finds. */
#ifndef L2_PNG_FILE_H
#define L2_PNG_FILE_H

#include "base/allocate.h"
#include "codec/decoder.h"
#include "codec/png/base/colour_type.h"

typedef struct l2_png_file {
    const l2_input *input;
    l2_size size;
    uint8_t bit_depth, colour_type;
    size_t pixel_bytes;  /* in the file */
    bool has_key;        /* the decoder adds alpha, which is 0 where a pixel equals the key */
    uint16_t key[3];     /* grey, or red, green and blue */
    uint8_t window_bits; /* of zlib's window */
    l2_span data;        /* the IDAT chunks */
    size_t end;          /* of IEND */
} l2_png_file;

/* Walks the chunks, and allocates nothing. NULL if the decoder serves the file, else a short static
 * reason for the log. Of chunks other than IHDR, IDAT and a colour key, only the length is read,
 * and the keyword of a text. */
const char *l2_png_parse(const l2_input *input, l2_png_file *file);

/* A PNG of one pixel, with the file's depth, its colour type and all its other chunks. The pixel is
 * `pixel_bytes` bytes, as a file has them. Free it with l2_release. NULL if memory ran out. */
uint8_t *l2_png_one_pixel_copy(const l2_allocator *allocator, const l2_png_file *file,
                               const uint8_t *pixel, size_t *size);

/* Tells the input of each multiple of L2_INPUT_STEP that a move from `from` to `to` reaches. */
static inline void l2_png_report_passed(const l2_input *input, size_t from, size_t to)
{
    for (size_t step = from / L2_INPUT_STEP + 1; input->passed && step <= to / L2_INPUT_STEP;
         step++)
        input->passed(input->context, step * L2_INPUT_STEP);
}

#endif

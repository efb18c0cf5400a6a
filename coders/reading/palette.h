/* Turns a decoder's rows of indices into rows of pixels. */
#ifndef L2_CODERS_PALETTE_H
#define L2_CODERS_PALETTE_H

#include "codec/decoder.h"

#include <MagickCore/MagickCore.h>

enum {
    L2_MOST_COLOURS = 256,
    L2_PALETTE_ENTRY_BYTES = 16
};

typedef struct l2_palette {
    l2_row_source indices;
    size_t width, colours, pixel_bytes;
    uint8_t entries[L2_MOST_COLOURS][L2_PALETTE_ENTRY_BYTES];
} l2_palette;

/* A source of rows with the channels of `model`, by its colormap. `sample` is L2OPT_U16, or may be
 * L2OPT_U8 if the model has no channel for the index. Reading fails at an index that is out of
 * range. */
l2_row_source l2_palette_rows(l2_palette *palette, const l2_decoder *decoder, const Image *model,
                              l2opt_sample sample);

#endif

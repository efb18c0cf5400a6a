/* Everything that stock's PNG writer asks, and how the fast writer comes to the same answer.
 *
 * Stock writes a small image for us: see template.h. Its pixels are representatives of the real
 * image's, in their order. If they cannot answer a question, stock writes the real image.
 *
 *   Stock asks (coders/png.c, 7.1.1 and 7.1.2)    The answer comes from
 *
 *   Settings
 *     The format, png: settings, -type, -depth,   The small image, which has them all.
 *       properties, profiles, page and taint
 *     -quality, -interlace, png:compression-*,    Stock: l2_png_why_settings_need_stock.
 *       png:preserve-colormap
 *     The colorspace, -channel, masks, meta       The same, unless they change nothing.
 *       channels, and whether alpha blends
 *     -dither, when it rounds to 8 bits           Stock, if any sample would be dithered.
 *   Limits
 *     width and height                            Stock, which refuses an image past them.
 *     time                                        The small image, which expires with the real one.
 *     memory, map and disk, for its own copy      None: we make no copy.
 *   Pixels
 *     Do they follow the colormap?                Stock, unless they all do.
 *     Do the colours fit 8 bits?                  COLOUR_IS_BETWEEN_BYTES
 *     Is their depth exactly 8? If not, it        NEEDS_8_BITS and NEEDS_OVER_8_BITS. If only
 *       rounds them, and the image is tainted.      depths of 3, 5, 6 or 7 lie between bytes, the
 *                                                   order matters: GetImageDepth of both images.
 *     Are they grey, before and after that?       IS_NOT_GREY, IS_NOT_GREY_IN_8_BITS. If the file
 *                                                   is grey although one is not: stock.
 *     Are they opaque?                            IS_NOT_OPAQUE, IS_NOT_OPAQUE_IN_8_BITS
 *     Are there over 256 colours? If not, which?  One pixel of each colour, up to a few more.
 *     Which colour is transparent, and is the     The same. These matter only to a file that lacks
 *       rest all black or white?                    the image's alpha: stock, if colours are many.
 *
 * Stock does not say whether it rounded the pixels before it exported them, and the two roundings
 * differ. The pixels that answer the ..._SHOWS_... questions make its rows show it, whichever
 * channels it keeps. */
#ifndef L2_PNG_QUESTIONS_H
#define L2_PNG_QUESTIONS_H

#include "codec/png/chunks.h"

#include <MagickCore/MagickCore.h>

/* The two ways in which stock rounds to 8 bits: SetImageDepth's, and ExportQuantumPixels'. */
#define L2_DEPTH_ROUNDING (MAGICKCORE_HDRI_ENABLE ? L2_TO_8_BITS : L2_TO_8_BITS_DOWN)
#define L2_EXPORT_ROUNDING (MAGICKCORE_HDRI_ENABLE ? L2_TO_8_BITS_SINGLE : L2_TO_8_BITS)

/* The questions about pixels. Each asks whether the image has a pixel of that kind. A sample is
 * between bytes if it is no multiple of 257. */
typedef enum l2_png_question {
    L2_IS_NOT_GREY,
    L2_IS_NOT_GREY_IN_8_BITS,
    L2_IS_NOT_OPAQUE,
    L2_IS_NOT_OPAQUE_IN_8_BITS,
    L2_COLOUR_IS_BETWEEN_BYTES,
    L2_ALPHA_IS_BETWEEN_BYTES,
    L2_NEEDS_8_BITS,
    L2_NEEDS_OVER_8_BITS,
    L2_COLOUR_SHOWS_ROUNDING_IN_8_BITS,
    L2_ALPHA_SHOWS_ROUNDING_IN_8_BITS,
    L2_COLOUR_SHOWS_ROUNDING_IN_16_BITS,
    L2_ALPHA_SHOWS_ROUNDING_IN_16_BITS,
    L2_PNG_QUESTIONS
} l2_png_question;

/* The answers for an image, from the rows that have been seen so far. */
typedef struct l2_png_answers {
    /* The image's channels without alpha, and with it. They come first in a pixel. */
    size_t colour_channels, own_channels;
    bool may_use_8_bits, may_use_16_bits; /* the depths at which stock may look at the pixels */
    bool exists[L2_PNG_QUESTIONS];
    bool has_every_colour; /* among the representatives, at the depth that stock uses */
} l2_png_answers;

typedef struct l2_png_row {
    size_t columns, channels;
    const Quantum *samples;
    const uint8_t *rounded, *exported; /* under L2_DEPTH_ROUNDING and L2_EXPORT_ROUNDING */
} l2_png_row;

/* Returns the answers before any pixel has been seen. */
l2_png_answers l2_png_first_answers(const ImageInfo *info, const Image *image);

/* Whether further rows could still change an answer. */
bool l2_png_has_open_questions(const l2_png_answers *answers);

/* Asks the open questions of a row. Writes the column of each new representative, and returns their
 * number. */
size_t l2_png_ask_row(l2_png_answers *answers, const l2_png_row *row,
                      size_t columns[L2_PNG_QUESTIONS]);

/* Returns why the settings or limits need stock to write the image, or NULL. */
const char *l2_png_why_settings_need_stock(const ImageInfo *info, const Image *image);

/* Whether a compression level, filter or strategy is chosen, which then bounds the file's size. */
bool l2_png_has_level(const ImageInfo *info, const Image *image);

/* Returns why the pixels need stock to write the image, or NULL. `small` is the image of its
 * representatives. */
const char *l2_png_why_pixels_need_stock(const Image *image, const Image *small,
                                         const l2_png_answers *answers, ExceptionInfo *exception);

/* Returns why stock must write the image, given the file that it made of the small one, or NULL. */
const char *l2_png_why_file_needs_stock(const l2_png_template *file, const l2_png_answers *answers);

#endif

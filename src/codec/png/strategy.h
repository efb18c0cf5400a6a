/* Chooses how to encode an image, by trying the ways on a few strips of its rows. */
#ifndef L2_PNG_STRATEGY_H
#define L2_PNG_STRATEGY_H

#include "codec/png/encoder.h"

/* False if none is sure to meet the image's wish. If a row cannot be read, encoding will meet the
 * same failure. */
bool l2_png_choose_strategy(l2_png_encoder *encoder, const l2_png_image *image,
                            l2_png_strategy *strategy);

#endif

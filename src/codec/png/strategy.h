/* Chooses how to encode an image, by trying the ways on a few strips of its rows. */
#ifndef L2_PNG_STRATEGY_H
#define L2_PNG_STRATEGY_H

#include "codec/png/encoder.h"

/* With a chosen level, the data must be at most 3% larger than zlib's at any level. False if no way
 * is sure to be. If a row cannot be read, encoding will meet the same failure. */
bool l2_png_choose_strategy(l2_png_encoder *encoder, const l2_png_image *image, bool has_level,
                            l2_png_strategy *strategy);

#endif

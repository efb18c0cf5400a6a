/* Chooses how to encode an image, by trying the ways on a few strips of its rows. */
#ifndef L2_PNG_STRATEGY_H
#define L2_PNG_STRATEGY_H

#include "codec/png/encoder.h"

/* If a row cannot be read, any strategy is given: encoding will meet the same failure. */
l2_png_strategy l2_png_choose_strategy(l2_png_encoder *encoder, const l2_png_format *format);

#endif

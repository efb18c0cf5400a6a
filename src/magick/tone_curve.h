/* How an image's samples relate to light. */
#ifndef L2_TONE_CURVE_H
#define L2_TONE_CURVE_H

#include "base/tone_table.h"

#include <MagickCore/MagickCore.h>

typedef enum l2_encoding {
    L2_NOT_LIGHT, /* such as CMYK's inks */
    L2_LINEAR,
    L2_SRGB_CURVE,
    L2_OTHER_CURVE
} l2_encoding;

/* Finds how linear light must decode the image: by its colorspace, and for sRGB and Gray by its ICC
 * profile, or else its gamma. Fills the table for L2_OTHER_CURVE, and warns where the result will
 * not be right. */
l2_encoding l2_encoding_of(const Image *image, l2_tone_table *table, ExceptionInfo *exception);

#endif

/* How an image's samples relate to light. */
#ifndef L2_TONE_CURVE_H
#define L2_TONE_CURVE_H

#include <MagickCore/MagickCore.h>
#include <stdbool.h>

/* Whether linear light must decode the image by the sRGB curve. Its colorspace says so, and for
 * sRGB and Gray its ICC profile, or else its gamma. Warns where the result will not be right. */
bool l2_has_srgb_curve(const Image *image, ExceptionInfo *exception);

#endif

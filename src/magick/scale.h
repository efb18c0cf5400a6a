/* -scale, which is a resize with weights by area. */
#ifndef L2_MAGICK_SCALE_H
#define L2_MAGICK_SCALE_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* Whether it only repeats pixels that have alpha. Those are copied, since multiplying by alpha and
 * dividing again would round floats. */
bool l2_scale_copies_alpha(const Image *image, l2_size size);

#endif

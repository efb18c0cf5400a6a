/* Random images on which a PNG writer's choices hang on a few pixels. */
#ifndef TESTS_PNG_RANDOM_IMAGE_H
#define TESTS_PNG_RANDOM_IMAGE_H

#include "core/support/random.h"

#include <MagickCore/MagickCore.h>

/* Up to three runs of pixels, each with its own kind of sample, colour and alpha. The later ones
 * may be a single pixel. Depth, colorspace, colormap, background, page and taint vary too. */
Image *random_image(random_state *random, ExceptionInfo *exception);

#endif

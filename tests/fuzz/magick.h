/* What the targets that run ImageMagick share. */
#ifndef TEST_FUZZ_MAGICK_H
#define TEST_FUZZ_MAGICK_H

#include "fuzz.h"

#include <l2opt-magick.h>

#include <stdbool.h>

enum {
    FLAT_WIDTH = 7,
    FLAT_HEIGHT = 5
};

/* A grey image on a grey background. The first call starts ImageMagick, with tight limits. */
Image *create_flat_image(ExceptionInfo *exception);

bool is_flat(const Image *image, ExceptionInfo *exception);

#endif

/* Holds ImageMagick images to the double-precision formulas of tests/reference: every sample within
 * one 16-bit step, colours counted times their alpha. */
#ifndef TESTS_MAGICK_MODEL_H
#define TESTS_MAGICK_MODEL_H

#include "stock_map.h"

typedef struct filter {
    const char *kernel;
    double blur;
} filter;

enum {
    OPTION_VARIANTS = 3
};

/* For the rest of a test, its commands and the model have anti-ringing, linear light, or both. */
void use_options(int variant);

/* Channels that ImageMagick copies instead of filtering are not looked at. L2Edge must have
 * doubled the image, and has its own bound. */
void assert_resized(const Image *source, const Image *result, filter used, const char *label);

/* The map and the pixels beyond the edge are stock's. The formula says nothing at a seam of the
 * map, nor where one that is not affine stretches by more than 8. Returns the share of the result
 * that was held to it. */
double assert_distorted(const Image *source, const Image *result, distortion how, filter used,
                        const char *label);

/* The same for RotateImage. */
void assert_rotated(const Image *source, const Image *result, const char *degrees, filter used,
                    const char *label);

#endif

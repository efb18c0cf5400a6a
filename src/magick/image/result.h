/* New images for operators to fill. Each is NULL, with the error reported, if its size is zero or
 * past ImageMagick's limits. */
#ifndef L2_IMAGE_RESULT_H
#define L2_IMAGE_RESULT_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* A clone of `model` at a new size, with its pixels unset. It keeps a palette. */
Image *l2_new_clone(const Image *model, l2_size size, ExceptionInfo *exception);

/* As l2_new_clone, but without a palette: for filtered pixels. */
Image *l2_new_result(const Image *model, l2_size size, ExceptionInfo *exception);

/* As l2_new_result, with the channels of another colorspace. */
Image *l2_new_result_in(ColorspaceType colorspace, const Image *model, l2_size size,
                        ExceptionInfo *exception);

/* Swaps the pixel caches of two images that have the same size and channels. */
void l2_exchange_pixels(Image *image, Image *other);

typedef struct l2_backdrop {
    bool is_shown;      /* if not, the backdrop adds no alpha channel */
    bool is_background; /* the result's virtual pixels are then Background */
} l2_backdrop;

/* As l2_new_result, with colour and alpha channels if the model's background and matte colours need
 * them. `matte` gets the matte colour in those channels. */
Image *l2_new_result_on(l2_backdrop backdrop, const Image *model, l2_size size, PixelInfo *matte,
                        ExceptionInfo *exception);

/* Clears the image's type if writing its pixels would. That depends on ImageMagick's release. */
void l2_clear_type_as_writing_does(Image *image, ExceptionInfo *exception);

#endif

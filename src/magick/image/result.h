/* New images for operators to fill. Each is NULL, with the error reported, if its size is zero or
 * past ImageMagick's limits. */
#ifndef L2_IMAGE_RESULT_H
#define L2_IMAGE_RESULT_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* A clone of `model` at a new size, with its pixels unset. It keeps a palette. */
Image *l2_new_clone(const Image *model, l2_size size, ExceptionInfo *exception);

/* The same without a palette, for filtered pixels. */
Image *l2_new_result(const Image *model, l2_size size, ExceptionInfo *exception);

/* The same, with the channels of another colorspace. */
Image *l2_new_result_in(ColorspaceType colorspace, const Image *model, l2_size size,
                        ExceptionInfo *exception);

/* Between two images of the same size and channels. */
void l2_exchange_pixels(Image *image, Image *other);

typedef struct l2_backdrop {
    bool is_shown;      /* or else it adds no alpha */
    bool is_background; /* the result's virtual pixels are then its background too */
} l2_backdrop;

/* The same, with colour and alpha where the model's background and matte colours need them. Gives
 * the matte colour in those channels. */
Image *l2_new_result_on(l2_backdrop backdrop, const Image *model, l2_size size, PixelInfo *matte,
                        ExceptionInfo *exception);

/* Writing pixels clears an image's type. In late releases it does not. */
void l2_clear_type_as_writing_does(Image *image, ExceptionInfo *exception);

#endif

/* What stock's operations do to an image's page, which is its virtual canvas. */
#ifndef L2_STOCK_PAGES_H
#define L2_STOCK_PAGES_H

#include "pixels/orient.h"

#include <MagickCore/MagickCore.h>

/* Gives an image that a coder has just described the page and the original size that it would get
 * from ReadImage, in MagickCore/constitute.c. */
void l2_set_page_as_reading_does(Image *image);

/* The page after a resize. Stock is asked: every resize takes it from CloneImage, in
 * MagickCore/image.c. A size beyond the limits is reported. */
RectangleInfo l2_resized_page(Image *image, l2_size size, ExceptionInfo *exception);

/* The page after a turn. `cloned` is that of a clone of the turned size. Follows FlipImage,
 * FlopImage, TransposeImage and TransverseImage in MagickCore/transform.c, and IntegralRotateImage
 * in shear.c. */
RectangleInfo l2_turned_page(l2_orientation o, const Image *image, RectangleInfo cloned);

#endif

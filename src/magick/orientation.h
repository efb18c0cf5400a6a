/* What -auto-orient will do to an image that is being read. */
#ifndef L2_ORIENTATION_H
#define L2_ORIENTATION_H

#include "pixels/orient.h"

#include <MagickCore/MagickCore.h>

/* The one that ReadImage will give it once its coder has returned. It parses the EXIF profile into
 * the image's properties. */
l2_orientation l2_orientation_after_reading(Image *image, ExceptionInfo *exception);

/* Gives an image without pixels the size and the page that it would have. False if its page is
 * more than the image itself. */
bool l2_orient_description(Image *image, l2_orientation orientation);

#endif

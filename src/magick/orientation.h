/* What -auto-orient will do to an image that is being read. */
#ifndef L2_ORIENTATION_H
#define L2_ORIENTATION_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* The source's axes are mirrored, and then swapped. */
typedef struct l2_orientation {
    bool mirrors_x, mirrors_y, swaps_axes;
} l2_orientation;

/* The one that ReadImage will give it once its coder has returned. It parses the EXIF profile into
 * the image's properties. */
l2_orientation l2_orientation_after_reading(Image *image, ExceptionInfo *exception);

static inline l2_size l2_oriented_size(l2_orientation orientation, l2_size size)
{
    return orientation.swaps_axes ? (l2_size){size.height, size.width} : size;
}

/* Gives an image without pixels the size and the page that it would have. False if its page is
 * more than the image itself. */
bool l2_orient_description(Image *image, l2_orientation orientation);

#endif

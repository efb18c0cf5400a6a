/* How stock turns an image. */
#ifndef L2_STOCK_ORIENTATION_H
#define L2_STOCK_ORIENTATION_H

#include "pixels/orient.h"

#include <MagickCore/MagickCore.h>

/* What -auto-orient will do to an image that a coder has just described. Follows ReadImage, in
 * MagickCore/constitute.c, which takes the orientation from the image's profiles. */
l2_orientation l2_orientation_after_reading(Image *image, ExceptionInfo *exception);

/* Whether a rotation only moves pixels, and needs no filter. Follows RotateImage, in
 * MagickCore/distort.c. */
static inline bool l2_is_quarter_turn(double degrees)
{
    return fabs(remainder(degrees, 90)) * (3.14159265358979323846 / 180) < MagickEpsilon;
}

#endif

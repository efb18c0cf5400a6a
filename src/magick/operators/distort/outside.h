/* ImageMagick's virtual pixels, as the core's edges. */
#ifndef L2_OUTSIDE_H
#define L2_OUTSIDE_H

#include "warp/edge.h"

#include <MagickCore/MagickCore.h>

l2_edges l2_edges_of(VirtualPixelMethod method);

/* The plain colour that this method shows beyond the image, if it has one, in the image's own
 * channels. */
bool l2_outside_colour(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                       ExceptionInfo *exception);

#endif

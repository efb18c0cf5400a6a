/* Resizes with ImageMagick's own filters on the core. Whatever might not come out as stock's is
 * left to stock. */
#ifndef L2_ACCELERATE_H
#define L2_ACCELERATE_H

#include "operators.h"

l2_outcome l2_accelerate_resize(const Image *image, const l2_size_arguments *size,
                                ExceptionInfo *exception);

#endif

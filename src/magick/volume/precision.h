/* Samples of more than 16 bits, which ImageMagick can spoil as it reads or writes a volume. */
#ifndef L2_VOLUME_PRECISION_H
#define L2_VOLUME_PRECISION_H

#include "report.h"

/* False, with an error, if this build has lost the image's values in reading them. */
bool l2_check_precision(const Image *image, ExceptionInfo *exception);

/* Sees to it that a result which was made from floats is written to a TIFF as floats. */
bool l2_keep_floats(Image *result, ExceptionInfo *exception);

#endif

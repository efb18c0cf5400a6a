/* Samples of more than 16 bits, which ImageMagick can spoil as it reads or writes a volume. */
#ifndef L2_VOLUME_PRECISION_H
#define L2_VOLUME_PRECISION_H

#include "report.h"

bool l2_was_read_from_tiff(const Image *image);

/* False, with an error, if this build has lost the image's values in reading them. */
bool l2_check_precision(const Image *image, ExceptionInfo *exception);

/* Whether the image was read from floats, and no setting says how it is to be written. */
bool l2_leaves_floats_to_writer(const Image *image, ExceptionInfo *exception);

#endif

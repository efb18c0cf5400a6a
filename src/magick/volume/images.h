/* The images that a volume is made of: what the sources must have in common, and new ones for the
 * results. */
#ifndef L2_VOLUME_IMAGES_H
#define L2_VOLUME_IMAGES_H

#include "volume/volume.h"

/* Whether the list's images agree in size and channels, and were read without loss. If not, says
 * so. */
bool l2_check_slices(const Image *first, ExceptionInfo *exception);

/* The list for the result of resampling `source` to `size`, with its pixels unset. NULL on failure.
 */
Image *l2_new_slices(const l2_volume *source, const size_t size[L2_AXES], bool keeps_palette);

#endif

/* Resamples a list of images as a volume: across the list, or along all three axes. */
#ifndef L2_VOLUME_RESAMPLE_H
#define L2_VOLUME_RESAMPLE_H

#include "volume/size.h"

/* As L2OptResampleVolume, or as L2OptResampleStack if the size is of the depth only. */
Image *l2_resample_volume(const Image *images, const l2_volume_size *size, const char *kernel,
                          ExceptionInfo *exception);

#endif

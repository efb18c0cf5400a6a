/* The description that Python's tifffile writes by default: the shape of the array, in JSON, with
 * the letters of its axes and other metadata if it was given any. */
#ifndef L2_VOLUME_TIFFFILE_H
#define L2_VOLUME_TIFFFILE_H

#include "volume/volume.h"

l2_reading l2_read_tifffile(l2_volume *volume, const Image *described, const char *description);

#endif

/* OME's description: XML in the comment of a TIFF's first image. Its Pixels element gives the
 * extent, the order of the axes and the spacings. The TiffData elements within that may say which
 * image of which file each plane is. */
#ifndef L2_VOLUME_OME_H
#define L2_VOLUME_OME_H

#include "volume/volume.h"

l2_reading l2_read_ome(l2_volume *volume, const Image *described, const char *description);

#endif

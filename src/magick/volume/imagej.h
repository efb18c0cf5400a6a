/* ImageJ's description: lines of KEY=VALUE in the comment of a TIFF's first image. It counts the
 * channels, slices and times, and gives the unit and the slices' spacing. The size of a pixel is in
 * the TIFF's resolution. Results are described in this way whatever their source. */
#ifndef L2_VOLUME_IMAGEJ_H
#define L2_VOLUME_IMAGEJ_H

#include "volume/volume.h"

#define L2_IMAGEJ_START "ImageJ="

l2_reading l2_read_imagej(l2_volume *volume, const Image *described, const char *description);

/* SCIFIO's description has the same counts, but its own order and spacings. It is not followed. */
l2_reading l2_read_scifio(l2_volume *volume, const Image *described, const char *description);

/* Describes the list that was made by resampling `source` to `size`, and sets its resolution. */
void l2_write_imagej(const l2_volume *source, const size_t size[L2_AXES], Image *results);

#endif

/* A DICOM series: one file for each slice, whose tags ImageMagick keeps as dcm: properties. The
 * files' names say nothing of their order. Each slice has a position in the patient, and the
 * directions of its rows and columns there. */
#ifndef L2_VOLUME_DICOM_H
#define L2_VOLUME_DICOM_H

#include "volume/volume.h"

bool l2_is_dicom(const Image *image, ExceptionInfo *exception);

/* Sorts the slices and reads their spacings. Reports slices that do not make one even volume. */
bool l2_read_dicom(l2_volume *volume);

/* Removes the tags that place a slice, which are not true of one that was made from it. */
void l2_forget_dicom_place(Image *image);

#endif

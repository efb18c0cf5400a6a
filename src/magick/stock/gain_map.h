/* Later releases of 7.1.2 note each resize of an image that has a gain map, in the property
 * hdrgm:Transform, to repeat it on the map. Follows ResizeImage, in MagickCore/resize.c. */
#ifndef L2_GAIN_MAP_H
#define L2_GAIN_MAP_H

#include "job.h"

void l2_note_for_gain_map(const l2_job *job, Image *result);

#endif

/* Runs the core's resize of slices from one list of images to another. */
#ifndef L2_VOLUME_FILL_H
#define L2_VOLUME_FILL_H

#include "array/slices.h"
#include "volume/volume.h"

typedef struct l2_filling {
    const char *operation, *progress_tag;
    const l2_volume *source;
    Image *results; /* the first of a list in the source's order, whose pixels are unset */
    l2_slices_request request;
} l2_filling;

/* Each channel and each time of a hyperstack is resized by itself. */
bool l2_fill_volume(const l2_filling *filling);

#endif

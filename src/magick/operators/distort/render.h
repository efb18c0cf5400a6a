/* Makes the result of a distortion whose map and canvas are known. */
#ifndef L2_RENDER_H
#define L2_RENDER_H

#include "distort/pixel_map.h"
#include "job.h"

typedef enum l2_surroundings {
    L2_VIRTUAL_PIXELS,    /* the image's -virtual-pixel method */
    L2_BACKGROUND_COLOUR, /* as in a rotation, even if the image lacks its colour or alpha */
    L2_NOTHING            /* no pixels beyond the edge, as in a resize */
} l2_surroundings;

typedef struct l2_rendering {
    l2_pixel_map map;
    RectangleInfo area; /* the result's place on its canvas */
    l2_surroundings surroundings;
} l2_rendering;

Image *l2_render(const l2_job *job, const l2_rendering *rendering);

#endif

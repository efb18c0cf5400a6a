/* The steps by which stock makes a thumbnail. */
#ifndef L2_THUMBNAIL_H
#define L2_THUMBNAIL_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

typedef struct l2_thumbnail_steps {
    bool samples;      /* first, down to four times the size */
    bool averages;     /* then, with a box, down to twice */
    FilterType filter; /* last */
    bool depend_on_release;
} l2_thumbnail_steps;

l2_thumbnail_steps l2_thumbnail_steps_for(const Image *image, l2_size size);

#endif

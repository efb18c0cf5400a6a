/* The steps by which stock makes a thumbnail. Follows ThumbnailImage, in MagickCore/resize.c. */
#ifndef L2_STOCK_THUMBNAIL_H
#define L2_STOCK_THUMBNAIL_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

enum {
    L2_MOST_THUMBNAIL_STEPS = 3
};

typedef struct l2_thumbnail_step {
    l2_size size;
    FilterType filter; /* UndefinedFilter for -sample */
} l2_thumbnail_step;

/* Stock samples down to four times the size, averages down to twice, and then filters. It skips the
 * first steps for an image that is small enough. Returns how many steps there are, or 0 if that
 * depends on the release. */
size_t l2_thumbnail_steps(const Image *image, l2_size size,
                          l2_thumbnail_step steps[L2_MOST_THUMBNAIL_STEPS]);

#endif

/* Flips, transposes and quarter turns, which only move pixels. */
#ifndef L2_ORIENT_H
#define L2_ORIENT_H

#include "base/layout.h"

/* One of the eight orientations: the source's axes are mirrored, and then swapped. */
typedef struct l2_orientation {
    bool mirrors_x, mirrors_y, swaps_axes;
} l2_orientation;

enum {
    L2_ORIENTED_ROWS = 64 /* the best height of a band */
};

static inline l2_size l2_oriented_size(l2_orientation orientation, l2_size size)
{
    return orientation.swaps_axes ? (l2_size){size.height, size.width} : size;
}

typedef struct l2_orienting {
    l2_orientation orientation;
    l2_rows source; /* every row of the source */
    l2_size source_size;
    size_t pixel_bytes;
} l2_orienting;

void l2_orient_band(const l2_orienting *job, const l2_rows *result, l2_span band);

#endif

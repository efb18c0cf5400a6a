/* The definition of L2Photo, as a linear system. */
#ifndef L2_PHOTO_SYSTEM_H
#define L2_PHOTO_SYSTEM_H

#include "kernel/kernel.h"

enum {
    L2_PHOTO_PHASES = 16
};

/* For each of the phases, writes what L2Photo's 2L taps add to those of linear interpolation. */
void l2_photo_solve(size_t support, const double phases[L2_PHOTO_PHASES],
                    double corrections[L2_PHOTO_PHASES][2 * L2_MAX_SUPPORT]);

#endif

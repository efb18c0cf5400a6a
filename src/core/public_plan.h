/* The definition of the public, opaque l2opt_plan. */
#ifndef L2_PUBLIC_PLAN_H
#define L2_PUBLIC_PLAN_H

#include "resample/resize.h"
#include "warp/warp.h"

struct l2opt_plan {
    l2opt_image source, result; /* only their shapes are used */
    bool warps;
    l2_resize resize;
    l2_warp warp;
};

#endif

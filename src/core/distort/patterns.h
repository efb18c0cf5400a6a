/* ImageMagick's virtual pixels CheckerTile, Dither and Random. */
#ifndef L2_PATTERNS_H
#define L2_PATTERNS_H

#include "warp/edge.h"

extern const l2_pattern l2_checker_pattern, l2_dither_pattern, l2_random_pattern;

#endif

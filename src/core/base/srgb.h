/* The sRGB curve of IEC 61966-2-1: a straight line near black, which goes on below 0, and then a
 * power. */
#ifndef L2_SRGB_H
#define L2_SRGB_H

#include <math.h>

#define L2_SRGB_SLOPE 12.92
#define L2_SRGB_OFFSET 0.055
#define L2_SRGB_ENCODED_KNEE 0.04045 /* where the line ends */
#define L2_SRGB_LINEAR_KNEE 0.0031308

static inline double l2_decode_srgb(double value)
{
    return value > L2_SRGB_ENCODED_KNEE ? pow((value + L2_SRGB_OFFSET) / (1 + L2_SRGB_OFFSET), 2.4)
                                        : value / L2_SRGB_SLOPE;
}

#endif

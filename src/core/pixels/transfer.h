/* Takes pixels from sRGB to linear light, or back. */
#ifndef L2_TRANSFER_H
#define L2_TRANSFER_H

#include "simd/tier.h"

/* Decodes the channels layout.srgb to linear light, or encodes them. Alpha plays no part. */
void l2_transfer_pixels(const l2_tier *tier, l2_layout layout, bool encodes, const char *source,
                        size_t pixels, char *result);

#endif

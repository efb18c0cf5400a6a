/* Brings the fast PNG writer into ImageMagick. */
#ifndef L2_HOOK_PNG_H
#define L2_HOOK_PNG_H

#include "handlers/host.h"

/* Call this before any of these images is written. `filename` may be empty. */
void l2_offer_fast_png(const ImageInfo *info, const Image *images, const char *filename);

#endif

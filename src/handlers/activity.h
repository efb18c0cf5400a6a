/* Whether the plugin is active, and so also serves the readers, the writer and the operators that
 * have no filter. */
#ifndef L2_HANDLERS_ACTIVITY_H
#define L2_HANDLERS_ACTIVITY_H

#include "handlers/magickcore.h"

/* Whether the command, these settings or this image name a kernel or turn acceleration on. `info`
 * and `image` may be NULL. */
bool l2_is_active(const ImageInfo *info, const Image *image);

/* Whether the adapter gets this image's blurs, turns, -scale and -colorspace. It does while the
 * plugin is active, unless acceleration is turned off. */
bool l2_serves_plain_operators(const Image *image);

#endif

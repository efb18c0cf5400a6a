/* ImageMagick's limits on an image that is about to be read. */
#ifndef L2_CODERS_RESOURCES_H
#define L2_CODERS_RESOURCES_H

#include "codec/decoder.h"

bool l2_is_within_limits(l2_size size);

/* Whether policy.xml leaves room for a pixel cache of this size, in memory or on disk.
 *
 * A streamed file needs none, and so is read under a lower -limit. But administrators set these to
 * bound the images that a server takes on, and the time that they cost. */
bool l2_policy_has_room_for(l2_size size, size_t channels);

/* Whether the limits allow what a decoder holds, such as a progressive JPEG's coefficients. They do
 * if memory and area have room for it. They also do if the disk has room for the picture's pixel
 * cache: stock would then read the file, and hold as much. */
bool l2_limits_have_room_for(const l2_decoder *decoder, size_t channels);

#endif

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

/* Counts what a decoder holds against the limits on area and memory, as the pixel cache would that
 * streaming spares. If they have room, the memory must be relinquished afterwards. */
bool l2_acquire_held_bytes(const l2_decoder *decoder);

#endif

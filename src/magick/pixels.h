/* ImageMagick's pixel caches and channels, as the core sees them. */
#ifndef L2_PIXELS_H
#define L2_PIXELS_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* With the channels' own traits: alpha multiplies those that ImageMagick blends. */
l2_layout l2_layout_of(const Image *image);

/* For operations that ignore -channel: alpha multiplies all but the masks. */
l2_layout l2_layout_of_all(const Image *image);

/* An image that was only pinged has none. */
bool l2_has_pixels(const Image *image);

/* Whether a request for whole rows gets the cache's own memory instead of a copy. */
bool l2_is_in_memory(const Image *image);

/* Faulting a large result in 4 KB at a time takes several times as long as computing it. */
void l2_ask_for_huge_pages(Image *image, ExceptionInfo *exception);

/* Readies a new image, just cloned at its size, to have all its pixels written. On failure it is
 * destroyed, and the result is NULL. Accepts NULL. */
Image *l2_prepare_result(Image *result, ExceptionInfo *exception);

/* Keeps the cache from applying a new image's masks, which are not yet written, until its
 * mask_trait is put back. */
void l2_suspend_masks(Image *result, ExceptionInfo *exception);

/* Where each channel of a result comes from in a pixel of its source. */
typedef struct l2_channel_map {
    size_t source_channels, channels;
    bool identical;
    short source[MaxPixelChannels]; /* -1 if the source lacks it */
    Quantum missing[MaxPixelChannels];
} l2_channel_map;

l2_channel_map l2_map_channels(const Image *source, const Image *result);
void l2_rearrange(const l2_channel_map *map, const Quantum *from, Quantum *to, size_t pixels);

#endif

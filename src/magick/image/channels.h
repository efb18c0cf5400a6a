/* What an Image's pixels hold. Only this folder asks ImageMagick for channels and their traits. */
#ifndef L2_IMAGE_CHANNELS_H
#define L2_IMAGE_CHANNELS_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* The layout of the image's pixels. Alpha multiplies the channels that ImageMagick blends. */
l2_layout l2_layout_of(const Image *image);

/* The layout for operations that ignore -channel: alpha multiplies all but the masks. */
l2_layout l2_layout_of_all(const Image *image);

/* The number of colour channels, which come first in a pixel: 1 for grey, and otherwise 3. */
size_t l2_colour_channels(const Image *image);

/* Whether the image's alpha counts. After -type TrueColor it does not, though the pixels still hold
 * one. */
bool l2_has_alpha(const Image *image);

/* False if the image's alpha is deactivated, or is about to be added or dropped. */
bool l2_has_blended_or_no_alpha(const Image *image);

/* Whether the image has a write mask or a composite mask. */
bool l2_masks_writes(const Image *image);

static inline bool l2_is_write_protected(const Image *image, const Quantum *pixel)
{
    return GetPixelWriteMask(image, pixel) <= QuantumRange / 2;
}

/* Whether operators leave the channel at this offset alone, as a mask or one outside -channel. */
bool l2_is_copied(const Image *image, size_t channel);

/* Whether some channel is weighted by an alpha that is itself left alone. */
bool l2_blends_by_copied_alpha(const Image *image);

/* Whether the image has only colour and perhaps a blended alpha, all within -channel. */
bool l2_has_plain_channels(const Image *image);

/* Whether two images have the same channels. A palette's index does not count, and grey counts as
 * red, green and blue. */
bool l2_have_same_channels(const Image *a, const Image *b);

/* Whether a clone keeps the image's channels. False after -type TrueColor, for one. */
bool l2_clones_keep_channels(const Image *image);

/* For an image with a palette: whether these pixels have the colours that their indices name. */
bool l2_row_follows_colormap(const Image *image, const Quantum *pixel);

/* Writes the samples that a pixel of `image` has for this entry of its colormap. */
void l2_palette_pixel(const Image *image, size_t index, Quantum *pixel);

/* Where each channel of a result comes from in a pixel of its source. */
typedef struct l2_channel_map {
    size_t source_channels, channels;
    bool identical;
    short source[MaxPixelChannels]; /* -1 if the source lacks it */
    Quantum missing[MaxPixelChannels];
} l2_channel_map;

l2_channel_map l2_map_channels(const Image *source, const Image *result);

/* Makes a deactivated alpha opaque, as stock's rotation onto a background with alpha does. */
void l2_map_for_rotation(l2_channel_map *map, const Image *source, const Image *result);

void l2_rearrange(const l2_channel_map *map, const Quantum *from, Quantum *to, size_t pixels);

#endif

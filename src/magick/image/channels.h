/* What an Image's pixels hold. Only this folder asks ImageMagick for channels and their traits. */
#ifndef L2_IMAGE_CHANNELS_H
#define L2_IMAGE_CHANNELS_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* With the channels' own traits: alpha multiplies those that ImageMagick blends. */
l2_layout l2_layout_of(const Image *image);

/* For operations that ignore -channel: alpha multiplies all but the masks. */
l2_layout l2_layout_of_all(const Image *image);

/* 1 for grey, and otherwise 3. They come first. */
size_t l2_colour_channels(const Image *image);

/* Whether its alpha counts. After -type TrueColor and its like, the pixels still hold one. */
bool l2_has_alpha(const Image *image);

/* Not one that is deactivated, or is about to be added or dropped. */
bool l2_has_blended_or_no_alpha(const Image *image);

/* Whether it has a write mask or a composite mask. */
bool l2_masks_writes(const Image *image);

static inline bool l2_is_write_protected(const Image *image, const Quantum *pixel)
{
    return GetPixelWriteMask(image, pixel) <= QuantumRange / 2;
}

/* Whether operators leave the channel at this offset alone, as a mask or one outside -channel. */
bool l2_is_copied(const Image *image, size_t channel);

/* Whether some channel is weighted by an alpha that is itself left alone. */
bool l2_blends_by_copied_alpha(const Image *image);

/* Colour and perhaps a blended alpha, all within -channel, with no masks and no meta channels. */
bool l2_has_plain_channels(const Image *image);

/* A palette's index does not count, and grey has the channels of red, green and blue. */
bool l2_have_same_channels(const Image *a, const Image *b);

/* They do not after -type TrueColor and its like. */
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

/* Stock's rotation onto a background with alpha makes a deactivated alpha channel opaque. */
void l2_map_for_rotation(l2_channel_map *map, const Image *source, const Image *result);

void l2_rearrange(const l2_channel_map *map, const Quantum *from, Quantum *to, size_t pixels);

#endif

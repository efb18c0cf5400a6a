#include "image/channels.h"

_Static_assert(MAGICKCORE_QUANTUM_DEPTH == 16, "l2opt needs ImageMagick Q16 or Q16HDRI");
#define QUANTUM_SAMPLE (MAGICKCORE_HDRI_ENABLE ? L2OPT_F32 : L2OPT_U16)

static PixelTrait traits_at(const Image *image, size_t offset)
{
    return GetPixelChannelTraits(image, GetPixelChannelChannel(image, (ssize_t)offset));
}

l2_layout l2_layout_of(const Image *image)
{
    l2_layout layout = {
        .sample = QUANTUM_SAMPLE,
        .channels = GetPixelChannels(image),
        .has_alpha = GetPixelAlphaTraits(image) != UndefinedPixelTrait,
        .range = (float)QuantumRange,
    };
    if (!layout.has_alpha)
        return layout;
    layout.alpha = (size_t)GetPixelChannelOffset(image, AlphaPixelChannel);
    for (size_t i = 0; i < layout.channels && i < 64; i++)
        if (!(traits_at(image, i) & BlendPixelTrait))
            layout.unweighted |= (uint64_t)1 << i;
    return layout;
}

l2_layout l2_layout_of_all(const Image *image)
{
    l2_layout layout = l2_layout_of(image);
    layout.unweighted = 0;
    for (size_t i = 0; i < layout.channels && i < 64; i++) {
        const PixelChannel channel = GetPixelChannelChannel(image, (ssize_t)i);
        if (channel == ReadMaskPixelChannel || channel == WriteMaskPixelChannel ||
            channel == CompositeMaskPixelChannel)
            layout.unweighted |= (uint64_t)1 << i;
    }
    return layout;
}

size_t l2_colour_channels(const Image *image)
{
    /* In a grey image, red, green and blue are all the first channel. */
    return (size_t)GetPixelChannelOffset(image, BluePixelChannel) + 1;
}

bool l2_has_alpha(const Image *image)
{
    return image->alpha_trait != UndefinedPixelTrait;
}

bool l2_has_blended_or_no_alpha(const Image *image)
{
    const bool holds_alpha = GetPixelAlphaTraits(image) != UndefinedPixelTrait;
    return holds_alpha ? image->alpha_trait == BlendPixelTrait : !l2_has_alpha(image);
}

bool l2_masks_writes(const Image *image)
{
    return image->channels & (WriteMaskChannel | CompositeMaskChannel);
}

bool l2_is_copied(const Image *image, size_t channel)
{
    return traits_at(image, channel) & CopyPixelTrait;
}

bool l2_blends_by_copied_alpha(const Image *image)
{
    bool blends = false;
    for (size_t i = 0; i < GetPixelChannels(image); i++)
        blends |= (traits_at(image, i) & BlendPixelTrait) && !l2_is_copied(image, i);
    return blends && (GetPixelAlphaTraits(image) & CopyPixelTrait);
}

bool l2_has_plain_channels(const Image *image)
{
    const size_t colours = l2_colour_channels(image);
    for (size_t i = 0; i < colours + l2_has_alpha(image); i++)
        if (!(traits_at(image, i) & UpdatePixelTrait))
            return false;
    return (!l2_has_alpha(image) ||
            ((image->alpha_trait & BlendPixelTrait) &&
             (size_t)GetPixelChannelOffset(image, AlphaPixelChannel) == colours)) &&
           !l2_masks_writes(image) && !(image->channels & ReadMaskChannel) &&
           !image->number_meta_channels;
}

bool l2_have_same_channels(const Image *a, const Image *b)
{
    for (int channel = 0; channel < MaxPixelChannels; channel++)
        if (channel != IndexPixelChannel &&
            (GetPixelChannelTraits(a, (PixelChannel)channel) == UndefinedPixelTrait) !=
                (GetPixelChannelTraits(b, (PixelChannel)channel) == UndefinedPixelTrait))
            return false;
    return true;
}

bool l2_clones_keep_channels(const Image *image)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    Image *clone = CloneImage(image, 1, 1, MagickTrue, ignored);
    const bool keeps_channels = clone && l2_map_channels(image, clone).identical;
    DestroyImageList(clone);
    DestroyExceptionInfo(ignored);
    return keeps_channels;
}

bool l2_row_follows_colormap(const Image *image, const Quantum *pixel)
{
    for (size_t x = 0; x < image->columns; x++, pixel += GetPixelChannels(image)) {
        const double index = GetPixelIndex(image, pixel);
        if (!(index >= 0 && index < (double)image->colors))
            return false;
        const PixelInfo *entry = &image->colormap[(size_t)index];
        if (entry->red != GetPixelRed(image, pixel) ||
            entry->green != GetPixelGreen(image, pixel) ||
            entry->blue != GetPixelBlue(image, pixel) ||
            (image->alpha_trait && entry->alpha != GetPixelAlpha(image, pixel)))
            return false;
    }
    return true;
}

void l2_palette_pixel(const Image *image, size_t index, Quantum *pixel)
{
    SetPixelViaPixelInfo(image, &image->colormap[index], pixel);
    SetPixelIndex(image, (Quantum)index, pixel);
}

l2_channel_map l2_map_channels(const Image *source, const Image *result)
{
    l2_channel_map map = {.source_channels = GetPixelChannels(source),
                          .channels = GetPixelChannels(result)};
    map.identical = map.source_channels == map.channels;
    for (size_t i = 0; i < map.channels && i < MaxPixelChannels; i++) {
        /* A grey source has red, green and blue too, all at one offset. */
        const PixelChannel channel = GetPixelChannelChannel(result, (ssize_t)i);
        const bool present = GetPixelChannelTraits(source, channel) != UndefinedPixelTrait;
        map.source[i] = (short)(present ? GetPixelChannelOffset(source, channel) : -1);
        map.missing[i] = channel == AlphaPixelChannel ? OpaqueAlpha : 0;
        map.identical &= map.source[i] == (int)i;
    }
    return map;
}

void l2_map_for_rotation(l2_channel_map *map, const Image *source, const Image *result)
{
    if (source->background_color.alpha_trait != UndefinedPixelTrait &&
        !(source->alpha_trait & BlendPixelTrait)) {
        map->source[GetPixelChannelOffset(result, AlphaPixelChannel)] = -1;
        map->identical = false;
    }
}

void l2_rearrange(const l2_channel_map *map, const Quantum *from, Quantum *to, size_t pixels)
{
    const size_t channels = map->channels;
    for (; pixels; pixels--, from += map->source_channels, to += channels)
        for (size_t i = 0; i < channels; i++)
            to[i] = map->source[i] < 0 ? map->missing[i] : from[map->source[i]];
}

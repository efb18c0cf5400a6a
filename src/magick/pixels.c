#include "pixels.h"

#include <sys/mman.h>
#include <unistd.h>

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

bool l2_has_pixels(const Image *image)
{
    const CacheType type = GetImagePixelCacheType(image);
    return image->columns && image->rows && image->ping == MagickFalse && type != UndefinedCache &&
           type != PingCache;
}

bool l2_is_in_memory(const Image *image)
{
    const CacheType type = GetImagePixelCacheType(image);
    return (type == MemoryCache || type == MapCache) &&
           !(image->channels & (WriteMaskChannel | CompositeMaskChannel));
}

void l2_ask_for_huge_pages(Image *image, ExceptionInfo *exception)
{
#ifdef MADV_HUGEPAGE
    if (GetImagePixelCacheType(image) != MemoryCache)
        return;
    MagickSizeType bytes = 0;
    char *pixels = GetPixelCachePixels(image, &bytes, exception);
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skip = -(uintptr_t)pixels % page;
    if (pixels && bytes >= (2 << 20))
        (void)madvise(pixels + skip, ((size_t)bytes - skip) / page * page, MADV_HUGEPAGE);
#else
    (void)image;
    (void)exception;
#endif
}

Image *l2_prepare_result(Image *result, ExceptionInfo *exception)
{
    if (!result)
        return NULL;
    if (SetImageStorageClass(result, DirectClass, exception) == MagickFalse)
        return DestroyImage(result);
    l2_ask_for_huge_pages(result, exception);
    return result;
}

/* The meaning of mask_trait was reversed between 7.1.1 and 7.1.2, so a mask is set on one pixel to
 * see which value means that it applies. */
void l2_suspend_masks(Image *result, ExceptionInfo *exception)
{
    if (!(result->channels & (WriteMaskChannel | CompositeMaskChannel)))
        return;
    Image *trial = AcquireImage(NULL, exception);
    const RectangleInfo pixel = {1, 1, 0, 0};
    if (SetImageExtent(trial, 1, 1, exception) != MagickFalse)
        SetImageRegionMask(trial, WritePixelMask, &pixel, exception);
    result->mask_trait =
        trial->mask_trait == UpdatePixelTrait ? UndefinedPixelTrait : UpdatePixelTrait;
    DestroyImage(trial);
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

void l2_rearrange(const l2_channel_map *map, const Quantum *from, Quantum *to, size_t pixels)
{
    const size_t channels = map->channels;
    for (; pixels; pixels--, from += map->source_channels, to += channels)
        for (size_t i = 0; i < channels; i++)
            to[i] = map->source[i] < 0 ? map->missing[i] : from[map->source[i]];
}

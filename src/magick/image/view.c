#include "image/view.h"

#include "image/channels.h"
#include "memory/huge_pages.h"

bool l2_has_pixels(const Image *image)
{
    const CacheType type = GetImagePixelCacheType(image);
    return image->columns && image->rows && image->ping == MagickFalse && type != UndefinedCache &&
           type != PingCache;
}

bool l2_is_on_disk(const Image *image)
{
    const CacheType type = GetImagePixelCacheType(image);
    return type != MemoryCache && type != MapCache;
}

bool l2_is_in_memory(const Image *image)
{
    return !l2_is_on_disk(image) && !l2_masks_writes(image);
}

l2_view l2_view_source(const Image *image, ExceptionInfo *exception)
{
    return (l2_view){image, AcquireVirtualCacheView(image, exception), .exception = exception};
}

/* The meaning of mask_trait was reversed between 7.1.1 and 7.1.2, so a mask is set on one pixel to
 * see which value means that it applies. */
static void suspend_masks(Image *result, ExceptionInfo *exception)
{
    if (!l2_masks_writes(result))
        return;
    Image *trial = AcquireImage(NULL, exception);
    const RectangleInfo pixel = {1, 1, 0, 0};
    if (SetImageExtent(trial, 1, 1, exception) != MagickFalse)
        SetImageRegionMask(trial, WritePixelMask, &pixel, exception);
    result->mask_trait =
        trial->mask_trait == UpdatePixelTrait ? UndefinedPixelTrait : UpdatePixelTrait;
    DestroyImage(trial);
}

l2_view l2_view_result(Image *result, ExceptionInfo *exception)
{
    const PixelTrait mask_trait = result->mask_trait;
    suspend_masks(result, exception);
    return (l2_view){result, AcquireAuthenticCacheView(result, exception), exception, result,
                     mask_trait};
}

void l2_close_view(l2_view *view)
{
    if (view->cache)
        DestroyCacheView(view->cache);
    if (view->result)
        view->result->mask_trait = view->mask_trait;
    *view = (l2_view){0};
}

static l2_rows rows_at(const Image *image, const Quantum *pixels, size_t first_row)
{
    const size_t stride = image->columns * GetPixelChannels(image) * sizeof(Quantum);
    return (l2_rows){(char *)pixels, (ptrdiff_t)stride, first_row};
}

const Quantum *l2_read_pixels(const l2_view *source, size_t x, size_t y, size_t count)
{
    return GetCacheViewVirtualPixels(source->cache, (ssize_t)x, (ssize_t)y, count, 1,
                                     source->exception);
}

l2_rows l2_read_rows(const l2_view *source, l2_span rows)
{
    const Quantum *pixels =
        GetCacheViewVirtualPixels(source->cache, 0, (ssize_t)rows.first, source->image->columns,
                                  rows.end - rows.first, source->exception);
    return rows_at(source->image, pixels, rows.first);
}

l2_rows l2_rows_in_memory(const l2_view *source)
{
    return l2_is_in_memory(source->image) ? l2_read_rows(source, (l2_span){0, source->image->rows})
                                          : (l2_rows){0};
}

Quantum *l2_begin_pixels(const l2_view *result, size_t x, size_t y, size_t count)
{
    return QueueCacheViewAuthenticPixels(result->cache, (ssize_t)x, (ssize_t)y, count, 1,
                                         result->exception);
}

l2_rows l2_begin_rows(const l2_view *result, l2_span rows)
{
    const Quantum *pixels =
        QueueCacheViewAuthenticPixels(result->cache, 0, (ssize_t)rows.first, result->image->columns,
                                      rows.end - rows.first, result->exception);
    const l2_rows room = rows_at(result->image, pixels, rows.first);
    if (GetImagePixelCacheType(result->image) == MemoryCache)
        l2_fault_in(room.pixels, (rows.end - rows.first) * (size_t)room.stride);
    return room;
}

bool l2_store(const l2_view *result)
{
    return SyncCacheViewAuthenticPixels(result->cache, result->exception) != MagickFalse;
}

bool l2_read_outside(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                     ExceptionInfo *exception)
{
    l2_view view = l2_view_source(image, exception);
    SetCacheViewVirtualPixelMethod(view.cache, method);
    const Quantum *outside = GetCacheViewVirtualPixels(view.cache, -1, -1, 1, 1, exception);
    if (outside)
        memcpy(pixel, outside, GetPixelChannels(image) * sizeof *pixel);
    l2_close_view(&view);
    return outside;
}

/* A montage makes thumbnails of its tiles. Where the handlers would not see that, it makes them
 * first.
 */
#include "handlers/refusal.h"

static bool needs_resizing(const Image *tile, const char *geometry, RectangleInfo *size,
                           ExceptionInfo *exception)
{
    l2_magickcore.ParseRegionGeometry(tile, geometry, size, exception);
    return size->width != tile->columns || size->height != tile->rows;
}

/* The thumbnail that stock would make, so that stock finds nothing left to resize. */
static Image *make_tile(const Image *image, const char *geometry, ExceptionInfo *exception)
{
    RectangleInfo size;
    needs_resizing(image, geometry, &size, exception);
    Image *tile = l2_handle_ThumbnailImage(image, size.width, size.height, exception);
    if (tile && needs_resizing(tile, geometry, &size, exception) &&
        l2_refused(l2_ignored_selection(tile), "a montage with this -geometry",
                   "use -resize and a -geometry with no size, or " L2_PLAIN_FILTER, exception))
        return l2_magickcore.DestroyImageList(tile);
    return tile;
}

Image *l2_handle_MontageImageList(const ImageInfo *info, const MontageInfo *montage_info,
                                  const Image *images, ExceptionInfo *exception)
{
    images = l2_magickcore.GetFirstImageInList(images);
    if (!l2_ignored_selection_in_list(images).name)
        return l2_magickcore.MontageImageList(info, montage_info, images, exception);
    Image *tiles = NULL;
    for (; images; images = l2_magickcore.GetNextImageInList(images)) {
        Image *tile = make_tile(images, montage_info->geometry, exception);
        if (!tile)
            return l2_magickcore.DestroyImageList(tiles);
        l2_magickcore.AppendImageToList(&tiles, tile);
    }
    Image *montage = l2_magickcore.MontageImageList(info, montage_info, tiles, exception);
    l2_magickcore.DestroyImageList(tiles);
    return montage;
}

Image *l2_handle_MontageImages(const Image *images, const MontageInfo *montage_info,
                               ExceptionInfo *exception)
{
    ImageInfo *info = l2_magickcore.AcquireImageInfo();
    Image *montage = l2_handle_MontageImageList(info, montage_info, images, exception);
    l2_magickcore.DestroyImageInfo(info);
    return montage;
}

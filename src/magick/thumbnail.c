/* ThumbnailImage with one of our kernels in its last step. */
#include "exports.h"

#include "settings.h"

/* Replaces *image with a reduction of it, if that could be made. */
static void replace(Image **image, Image *reduced)
{
    if (reduced) {
        DestroyImage(*image);
        *image = reduced;
    }
}

static bool exceeds(const Image *image, size_t columns, size_t rows, size_t factor)
{
    return columns && rows && image->columns / columns > factor && image->rows / rows > factor;
}

static void restore_settings(Image *clone, const Image *original)
{
    CloneImageArtifacts(clone, original);
    if (clone->image_info && original->image_info)
        CloneImageOptions((ImageInfo *)clone->image_info, original->image_info);
}

/* Stock adds a thumbnail's properties, which describe the original's file and list. */
static Image *describe(Image *resized, const Image *original, l2_thumbnail_function *stock,
                       ExceptionInfo *exception)
{
    BlobInfo *own_blob = resized->blob;
    resized->blob = original->blob;
    resized->previous = original->previous;
    resized->next = original->next;
    Image *thumbnail = stock(resized, resized->columns, resized->rows, exception);
    resized->blob = own_blob;
    resized->previous = resized->next = NULL;
    DestroyImage(resized);
    return thumbnail;
}

Image *l2_thumbnail_image(const Image *image, size_t columns, size_t rows, const char *kernel,
                          l2_thumbnail_function *stock, ExceptionInfo *exception)
{
    Image *reduced = CloneImage(image, 0, 0, MagickTrue, exception);
    if (!reduced)
        return NULL;
    /* These coarse steps are what makes it a thumbnail, under any filter. */
    if (exceeds(image, columns, rows, 4))
        replace(&reduced, SampleImage(reduced, 4 * columns, 4 * rows, exception));
    if (exceeds(image, columns, rows, 2)) {
        l2_hide_filter_settings(reduced);
        replace(&reduced, ResizeImage(reduced, 2 * columns, 2 * rows, BoxFilter, exception));
        restore_settings(reduced, image);
    }
    Image *resized = L2OptResizeImage(reduced, columns, rows, kernel, exception);
    DestroyImage(reduced);
    return resized ? describe(resized, image, stock, exception) : NULL;
}

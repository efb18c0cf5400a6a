/* ThumbnailImage in the plugin: the pixels are ours, and the properties and profiles stock's. */
#include "exports.h"

#include "report.h"
#include "settings/read.h"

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

/* From 7.1.2-2 on, stock multiplies by a reciprocal, which can take a whole ratio for the one
 * below. Distributions have brought that change to earlier releases, so the version does not tell.
 */
static bool steps_depend_on_release(const Image *image, size_t columns, size_t rows)
{
    const double ratio = floor(fmin((double)image->columns * (1 / (double)columns),
                                    (double)image->rows * (1 / (double)rows)));
    return (ratio > 2) != exceeds(image, columns, rows, 2) ||
           (ratio > 4) != exceeds(image, columns, rows, 4);
}

/* Stock drops pixels down to four times the size, averages down to twice, and only then filters.
 * That loses the fine detail whose brightness linear light is there to keep. */
static Image *take_stocks_steps(const Image *image, size_t columns, size_t rows,
                                ExceptionInfo *exception)
{
    Image *reduced = CloneImage(image, 0, 0, MagickTrue, exception);
    if (!reduced)
        return NULL;
    const bool takes_shortcuts = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).number == 0;
    if (takes_shortcuts && exceeds(image, columns, rows, 4))
        replace(&reduced, SampleImage(reduced, 4 * columns, 4 * rows, exception));
    if (takes_shortcuts && exceeds(image, columns, rows, 2))
        replace(&reduced, ResizeImage(reduced, 2 * columns, 2 * rows, BoxFilter, exception));
    const FilterType filter = image->filter == UndefinedFilter ? LanczosSharpFilter : image->filter;
    Image *resized = ResizeImage(reduced, columns, rows, filter, exception);
    DestroyImage(reduced);
    return resized;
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
    if (!kernel && !l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).number &&
        !l2_read_setting(L2_ANTIRING, NULL, image, NULL).number &&
        steps_depend_on_release(image, columns, rows)) {
        LogMagickEvent(AccelerateEvent, GetMagickModule(),
                       L2_LEFT_TO_STOCK("thumbnail", image, "its steps depend on the release"));
        return stock(image, columns, rows, exception);
    }
    Image *resized = kernel ? L2OptResizeImage(image, columns, rows, kernel, exception)
                            : take_stocks_steps(image, columns, rows, exception);
    return resized ? describe(resized, image, stock, exception) : NULL;
}

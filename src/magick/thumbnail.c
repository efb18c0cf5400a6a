/* ThumbnailImage in the plugin: the pixels are ours, and the properties and profiles stock's. */
#include "l2opt-magick.h"
#include "operators.h"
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
    const bool takes_shortcuts = !l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on;
    if (takes_shortcuts && exceeds(image, columns, rows, 4))
        replace(&reduced, SampleImage(reduced, 4 * columns, 4 * rows, exception));
    if (takes_shortcuts && exceeds(image, columns, rows, 2))
        replace(&reduced, ResizeImage(reduced, 2 * columns, 2 * rows, BoxFilter, exception));
    const FilterType filter = image->filter == UndefinedFilter ? LanczosSharpFilter : image->filter;
    Image *resized = ResizeImage(reduced, columns, rows, filter, exception);
    DestroyImage(reduced);
    return resized;
}

/* Stock adds a thumbnail's properties, which describe the original's file and list. Its handler
 * leaves an image that has the size already to stock. */
static Image *describe(Image *resized, const Image *original, ExceptionInfo *exception)
{
    BlobInfo *own_blob = resized->blob;
    resized->blob = original->blob;
    resized->previous = original->previous;
    resized->next = original->next;
    Image *thumbnail = ThumbnailImage(resized, resized->columns, resized->rows, exception);
    resized->blob = own_blob;
    resized->previous = resized->next = NULL;
    DestroyImage(resized);
    return thumbnail;
}

/* With no kernel, each of stock's steps comes back to the handlers. */
l2_outcome l2_thumbnail_operator(const Image *image, const void *arguments, const char *kernel,
                                 ExceptionInfo *exception)
{
    const l2_size_arguments *size = arguments;
    if (!kernel && !l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on &&
        !l2_read_setting(L2_ANTIRING, NULL, image, NULL).is_on &&
        steps_depend_on_release(image, size->columns, size->rows))
        return l2_declined("its steps depend on the release");
    Image *resized = kernel ? L2OptResizeImage(image, size->columns, size->rows, kernel, exception)
                            : take_stocks_steps(image, size->columns, size->rows, exception);
    return l2_made(resized ? describe(resized, image, exception) : NULL);
}

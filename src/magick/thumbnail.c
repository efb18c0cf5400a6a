/* ThumbnailImage in the plugin: the pixels are ours, and the properties and profiles stock's. */
#include "thumbnail.h"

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

/* The first two lose the fine detail whose brightness linear light is there to keep. With either of
 * our settings the result is not meant to be stock's, so no release need be matched. */
l2_thumbnail_steps l2_thumbnail_steps_for(const Image *image, l2_size size)
{
    const bool is_linear = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on;
    const bool antirings = l2_read_setting(L2_ANTIRING, NULL, image, NULL).is_on;
    return (l2_thumbnail_steps){
        .samples = !is_linear && exceeds(image, size.width, size.height, 4),
        .averages = !is_linear && exceeds(image, size.width, size.height, 2),
        .filter = image->filter == UndefinedFilter ? LanczosSharpFilter : image->filter,
        .depend_on_release =
            !is_linear && !antirings && steps_depend_on_release(image, size.width, size.height),
    };
}

static Image *take_steps(const Image *image, size_t columns, size_t rows, l2_thumbnail_steps steps,
                         ExceptionInfo *exception)
{
    Image *reduced = CloneImage(image, 0, 0, MagickTrue, exception);
    if (!reduced)
        return NULL;
    if (steps.samples)
        replace(&reduced, SampleImage(reduced, 4 * columns, 4 * rows, exception));
    if (steps.averages)
        replace(&reduced, ResizeImage(reduced, 2 * columns, 2 * rows, BoxFilter, exception));
    Image *resized = ResizeImage(reduced, columns, rows, steps.filter, exception);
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
    const l2_thumbnail_steps steps =
        l2_thumbnail_steps_for(image, (l2_size){size->columns, size->rows});
    if (!kernel && steps.depend_on_release)
        return l2_declined("its steps depend on the release");
    Image *resized = kernel ? L2OptResizeImage(image, size->columns, size->rows, kernel, exception)
                            : take_steps(image, size->columns, size->rows, steps, exception);
    return l2_made(resized ? describe(resized, image, exception) : NULL);
}

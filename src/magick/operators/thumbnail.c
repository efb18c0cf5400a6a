/* -thumbnail: the pixels are ours, and the properties and profiles stock's. */
#include "stock/thumbnail.h"
#include "l2opt-magick.h"
#include "operators/operators.h"

/* Each step comes back to the handlers, to be accelerated. As in stock, only the last must succeed.
 */
static Image *run_steps(const Image *image, const l2_thumbnail_step *steps, size_t count,
                        ExceptionInfo *exception)
{
    Image *reduced = CloneImage(image, 0, 0, MagickTrue, exception);
    for (size_t i = 0; reduced && i < count; i++) {
        const l2_size size = steps[i].size;
        Image *next =
            steps[i].filter == UndefinedFilter
                ? SampleImage(reduced, size.width, size.height, exception)
                : ResizeImage(reduced, size.width, size.height, steps[i].filter, exception);
        if (next || i + 1 == count) {
            DestroyImage(reduced);
            reduced = next;
        }
    }
    return reduced;
}

/* Stock adds a thumbnail's properties, which describe the original's file and list. The handler
 * gives this call of ThumbnailImage to stock, as the image has the size already. */
static Image *add_properties(Image *resized, const Image *original, ExceptionInfo *exception)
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

l2_outcome l2_thumbnail_operator(const l2_call *call, ExceptionInfo *exception)
{
    const Image *image = call->image;
    l2_thumbnail_step steps[L2_MOST_THUMBNAIL_STEPS];
    const size_t count = l2_thumbnail_steps(image, call->size, steps);
    if (!call->kernel && !count)
        return l2_declined("its steps depend on the release");
    Image *resized = call->kernel ? L2OptResizeImage(image, call->size.width, call->size.height,
                                                     call->kernel, exception)
                                  : run_steps(image, steps, count, exception);
    return l2_made(resized ? add_properties(resized, image, exception) : NULL);
}

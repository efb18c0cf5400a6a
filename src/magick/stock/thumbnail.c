#include "stock/thumbnail.h"

#include "settings/read.h"

static bool exceeds(const Image *image, size_t columns, size_t rows, size_t factor)
{
    return columns && rows && image->columns / columns > factor && image->rows / rows > factor;
}

/* From 7.1.2-2 on, stock multiplies by a reciprocal, so an exact ratio such as 3 can round down
 * to 2. Distributions have backported that change, so the version does not tell. */
static bool steps_depend_on_release(const Image *image, size_t columns, size_t rows)
{
    const double ratio = floor(fmin((double)image->columns * (1 / (double)columns),
                                    (double)image->rows * (1 / (double)rows)));
    return (ratio > 2) != exceeds(image, columns, rows, 2) ||
           (ratio > 4) != exceeds(image, columns, rows, 4);
}

size_t l2_thumbnail_steps(const Image *image, l2_size size,
                          l2_thumbnail_step steps[L2_MOST_THUMBNAIL_STEPS])
{
    /* With either of these settings the result is not meant to be stock's, so no release need be
     * matched. The first steps lose the fine detail whose brightness linear light is there to keep.
     */
    const bool is_linear = l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on;
    const bool antirings = l2_read_setting(L2_ANTIRING, NULL, image, NULL).is_on;
    if (!is_linear && !antirings && steps_depend_on_release(image, size.width, size.height))
        return 0;
    size_t count = 0;
    if (!is_linear && exceeds(image, size.width, size.height, 4))
        steps[count++] = (l2_thumbnail_step){{4 * size.width, 4 * size.height}, UndefinedFilter};
    if (!is_linear && exceeds(image, size.width, size.height, 2))
        steps[count++] = (l2_thumbnail_step){{2 * size.width, 2 * size.height}, BoxFilter};
    steps[count++] = (l2_thumbnail_step){size, image->filter == UndefinedFilter ? LanczosSharpFilter
                                                                                : image->filter};
    return count;
}

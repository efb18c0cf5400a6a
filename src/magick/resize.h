/* Resizing an Image. */
#ifndef L2_MAGICK_RESIZE_H
#define L2_MAGICK_RESIZE_H

#include "job.h"
#include "resample/axis.h"

/* With `filter` NULL it uses the job's table. Otherwise it may decline: the result is then NULL
 * with no error, and *reason says why. */
Image *l2_resize_with_filter(const l2_job *job, size_t columns, size_t rows,
                             const l2_axis_filter *filter, const char **reason);

/* From 7.1.2-26 on, stock notes each resize of an image with a gain map, to repeat it on the map.
 */
void l2_note_for_gain_map(const l2_job *job, Image *result);

/* Where stock puts the centre of an output, with source pixel k spanning k to k + 1. Its rounding
 * decides ties, so it is kept. */
static inline double l2_stock_centre(const l2_axis_request *axis, size_t output)
{
    const double factor = (double)axis->out * (1 / (double)axis->in);
    return ((double)output + 0.5) / factor + MagickEpsilon;
}

#endif

/* Resizing an Image. */
#ifndef L2_MAGICK_RESIZE_H
#define L2_MAGICK_RESIZE_H

#include "job.h"
#include "resample/axis.h"

/* With `window` NULL the taps are the kernel's own. */
Image *l2_resize_image(const l2_job *job, size_t columns, size_t rows,
                       l2_span (*window)(const l2_axis_request *request, size_t output));

/* Where stock puts the centre of an output, with source pixel k spanning k to k + 1. Its rounding
 * decides ties, so it is kept. */
static inline double l2_stock_centre(const l2_axis_request *axis, size_t output)
{
    const double factor = (double)axis->out * (1 / (double)axis->in);
    return ((double)output + 0.5) / factor + MagickEpsilon;
}

#endif

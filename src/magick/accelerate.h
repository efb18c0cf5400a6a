/* Resizes with ImageMagick's own filters on the core. Whatever might not come out as stock's is
 * left to stock. */
#ifndef L2_ACCELERATE_H
#define L2_ACCELERATE_H

#include "job.h"
#include "kernel/stock_filter.h"
#include "operators.h"

l2_outcome l2_accelerate_resize(const Image *image, const l2_size_arguments *size,
                                ExceptionInfo *exception);

/* The one that was asked for, or else stock's choice. */
FilterType l2_stock_filter_type(const Image *image, l2_size size, FilterType asked);

/* For a kernel in place of `asked`. Where stock would choose Mitchell, it does so to avoid halos.
 */
void l2_antiring_in_place_of_mitchell(l2_job *job, l2_size size, FilterType asked);

/* That filter as the image's settings shape it, and its greater radius in source pixels. NULL, or
 * else the reason why the engine cannot have it. */
const char *l2_stock_filter_between(const Image *image, l2_size from, l2_size to, FilterType type,
                                    l2_stock_filter *filter, double *radius);

#endif

/* ImageMagick's own filters, from their enum and an image's filter: settings. */
#ifndef L2_MAGICK_STOCK_FILTER_H
#define L2_MAGICK_STOCK_FILTER_H

#include "base/layout.h"
#include "kernel/stock_filter.h"

#include <MagickCore/MagickCore.h>

/* The filter of that name, or UndefinedFilter if stock has none such. Accepts NULL. */
FilterType l2_stock_filter_named(const char *name);

/* The filter that stock uses if none is asked for. Follows ResizeImage, in MagickCore/resize.c. */
FilterType l2_default_filter(const Image *image, l2_size size);

/* A filter as the image's settings shape it. Returns NULL, or why the filter is left to stock.
 * Follows AcquireResizeFilter, in MagickCore/resize.c. */
const char *l2_stock_filter_of(const Image *image, FilterType type, l2_stock_filter *filter);

#endif

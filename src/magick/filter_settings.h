/* ImageMagick's own filters, from their enum and an image's filter: settings. */
#ifndef L2_FILTER_SETTINGS_H
#define L2_FILTER_SETTINGS_H

#include "kernel/stock_filter.h"

#include <MagickCore/MagickCore.h>

/* UndefinedFilter if this is not the name of one of stock's. Accepts NULL. */
FilterType l2_stock_filter_named(const char *name);

/* Returns NULL, or why the filter is left to stock. */
const char *l2_stock_filter_of(const Image *image, FilterType type, l2_stock_filter *filter);

#endif

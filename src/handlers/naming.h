/* How a kernel's name gets from the user to an operation.
 *
 * FilterType is a closed enum, and MagickCore aborts on values outside it. So `-filter L2Opt3` is
 * stored as the stock filter Lanczos, the carrier, with the name in a setting of our own. */
#ifndef L2_NAMING_H
#define L2_NAMING_H

#include "handlers/host.h"

/* The kernel that an operation with this filter should use, or NULL to leave it to stock. */
const char *l2_kernel_for(const Image *image, FilterType filter);

/* The same for an image that is read with these settings. */
const char *l2_kernel_in(const ImageInfo *info);

/* The kernel, if this is one of the numbers that ParseCommandOption gives for our names. */
const char *l2_kernel_numbered(ssize_t filter);

/* A clone of an image whose filter is such a number, with the carrier and the name instead. */
Image *l2_clone_for_stock(const Image *image, ExceptionInfo *exception);

/* The carrier in place of one of our own numbers, on which stock would abort. */
FilterType l2_stock_filter_for(FilterType filter);

/* Whether a kernel from l2_kernel_for or l2_kernel_in is named only by L2OPT_KERNEL. */
bool l2_is_default_kernel(const char *kernel);

/* Makes this thread ignore L2OPT_KERNEL, or obey it again. Returns the state before. */
bool l2_suspend_default_kernel(bool suspended);

/* For an operation with a stock filter. Warns of misspelt settings, and is false, with an error, if
 * one that takes only stock's filters names a kernel. */
bool l2_check_stock_settings(const Image *image, ExceptionInfo *exception);

/* An image keeps its filter after the option has gone out of scope, as at a closing parenthesis.
 * The name must stay with it, or the carrier would be used. */
void l2_keep_name_with(Image *image, const ImageInfo *info);

#endif

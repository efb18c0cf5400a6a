/* How a kernel's name gets from the user to an operation.
 *
 * FilterType is a closed enum, and MagickCore aborts on values outside it. So `-filter L2Opt3` is
 * stored as the stock filter Lanczos, the carrier, with the name in a setting of our own. */
#ifndef L2_NAMING_H
#define L2_NAMING_H

#include "hook/host.h"

#define L2_CARRIED_SETTING "l2opt:filter"

/* The kernel that an operation with this filter should use, or NULL to leave it to stock. */
const char *l2_kernel_for(const Image *image, FilterType filter);

/* The same for an image that is read with these settings. */
const char *l2_kernel_in(const ImageInfo *info);

/* Whether a setting that takes only stock's filters names one of ours. If so, reports it. */
bool l2_misplaces_kernel(const Image *image, ExceptionInfo *exception);

/* An image keeps its filter after the option has gone out of scope, as at a closing parenthesis.
 * The name must stay with it, or the carrier would be used. */
void l2_keep_name_with(Image *image, const ImageInfo *info);

#endif

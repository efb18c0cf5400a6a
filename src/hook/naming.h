/* How a kernel's name gets from the user to an operation.
 *
 * FilterType is a closed enum, and MagickCore aborts on values outside it. So `-filter L2Opt3` is
 * stored as the stock filter Lanczos, the carrier, with the name in a setting of our own. */
#ifndef L2_NAMING_H
#define L2_NAMING_H

#include "hook/host.h"

/* The kernel that an operation with this filter should use, or NULL to leave it to stock. */
const char *l2_kernel_for(const Image *image, FilterType filter);

#endif

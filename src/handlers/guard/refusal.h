/* This folder guards the routes that resize or distort deep inside MagickCore.
 *
 * Usually their calls reach the hook like any other. In a library linked with -Bsymbolic-functions
 * they go straight to stock, which would miss the kernel and use the carrier. So on such a library,
 * once a kernel has been named, each route is either done another way or refused. */
#ifndef L2_REFUSAL_H
#define L2_REFUSAL_H

#include "handlers/naming.h"

/* Ways round a refusal. */
#define L2_PLAIN_FILTER "put +filter before it (or +define l2opt:kernel)"
#define L2_RESIZE_FIRST "use -resize beforehand, then " L2_PLAIN_FILTER

/* The kernel, if there is one and MagickCore's own calls would miss it. Otherwise NULL. */
const char *l2_if_missed(const char *kernel);

/* The same for the kernel of an image, and of the first in a list that has one. */
const char *l2_missed_for(const Image *image);
const char *l2_missed_in_list(const Image *images);

/* If `kernel` is not NULL, reports that the route cannot have it, and is true. For a kernel that
 * only L2OPT_KERNEL names, it warns and is false. */
bool l2_refused(const char *kernel, const char *route, const char *way_round,
                ExceptionInfo *exception);

#endif

/* For the routes that resize or distort deep inside MagickCore, most of which guard/ handles.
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

/* What MagickCore's own calls would miss: the kernel, or else the name of a setting that only our
 * engine has. NULL if nothing. */
const char *l2_missed_in(const ImageInfo *info);

/* The same for an image, and for the first in a list that would miss something. */
const char *l2_missed_for(const Image *image);
const char *l2_missed_in_list(const Image *images);

/* If `kernel` is not NULL, reports that the route cannot have it, and is true. For a kernel that
 * only L2OPT_KERNEL names, or a setting, it warns and is false. */
bool l2_refused(const char *kernel, const char *route, const char *way_round,
                ExceptionInfo *exception);

#endif

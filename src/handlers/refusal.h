/* For the routes that resize or distort deep inside MagickCore, most of which guard/ handles.
 *
 * Usually their calls reach the handlers like any other. In a library linked with
 * -Bsymbolic-functions they go straight to stock, which would miss the kernel and use the carrier.
 * So on such a library, once a kernel has been named, each route is either done another way or
 * refused. */
#ifndef L2_REFUSAL_H
#define L2_REFUSAL_H

#include "handlers/naming.h"

/* The advice with which a refusal ends. */
#define L2_PLAIN_FILTER "put +filter before it (or +define l2opt:kernel)"
#define L2_RESIZE_FIRST "use -resize beforehand, then " L2_PLAIN_FILTER

/* What MagickCore's calls to itself would ignore: the kernel, or else a setting that only our
 * engine has. None on a library that lets the handlers see those calls. */
l2_selection l2_ignored_selection(const Image *image);

/* As l2_ignored_selection: for the first image in a list that has one, and for an image that is to
 * be read. */
l2_selection l2_ignored_selection_in_list(const Image *images);
l2_selection l2_ignored_selection_for_read(const ImageInfo *info);

/* For a named kernel, reports that the route cannot have it, and returns true. For any other
 * selection it warns, and returns false. */
bool l2_refused(l2_selection ignored, const char *route, const char *way_round,
                ExceptionInfo *exception);

#endif

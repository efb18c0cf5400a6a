/* Some programs describe a whole volume in the comment of its first frame, and trust that over the
 * frames themselves. It must not outlive the count that it gives. */
#ifndef L2_STACK_DESCRIPTION_H
#define L2_STACK_DESCRIPTION_H

#include <MagickCore/MagickCore.h>

/* Both are the first images of their lists. Gives the results ImageJ's description, updated. Drops
 * one that cannot be updated, with a warning. */
void l2_update_description(const Image *sources, Image *results, ExceptionInfo *exception);

#endif

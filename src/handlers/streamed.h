/* Clears the mark of an image that was resized as it was read: see streaming/mark.h. */
#ifndef L2_HANDLERS_STREAMED_H
#define L2_HANDLERS_STREAMED_H

#include "base/layout.h"
#include "handlers/magickcore.h"

/* Returns true if `image` was resized while it was read, and clears that mark. The image then gets
 * the page of its resize. `*size`, which the command computed from the small image, is replaced by
 * the size that was meant. */
bool l2_clear_streamed_mark(const Image *image, l2_size *size);

/* Clears the mark of in.jpg[800x600] after ReadImage, which skips the resize of an image that has
 * the size already. Accepts NULL. */
void l2_clear_mark_after_reading(Image *image);

#endif

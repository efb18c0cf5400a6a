/* An image that was resized as it was read, until the command comes to that resize. */
#ifndef L2_HANDLERS_STREAMED_H
#define L2_HANDLERS_STREAMED_H

#include "handlers/magickcore.h"

/* There is one at a time on each thread. Its clones count too, as -auto-orient makes one. */
void l2_mark_streamed(Image *image, const l2_first_resize *resize);

bool l2_has_streamed_image(void);

/* For a command that has ended before its resize. */
void l2_forget_streamed(void);

/* If this is that image, it is so no longer, and gets its page. The command has worked its size out
 * from the resized image, so that is replaced by the true one. */
bool l2_take_streamed(const Image *image, size_t *columns, size_t *rows);

/* Call this when ReadImage returns. It has not resized in.jpg[800x600] if that had the size. */
void l2_settle_streamed(Image *image);

/* What its resize returns. */
Image *l2_clone_streamed(const Image *image, ExceptionInfo *exception);

#endif

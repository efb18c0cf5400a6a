/* Does a command's first resize while its file is being read, so that the source is never held.
 *
 * The reader returns the resized image, and the handlers then let the command's own resize pass.
 * So there is never an image without its pixels, and damage shows while stock can still be asked
 * to read the file instead. Whatever would give a message is declined, and is then reported by that
 * resize in its proper place. */
#ifndef L2_STREAMING_H
#define L2_STREAMING_H

#include "operators.h"
#include "resample/row_source.h"

/* `source` describes the file, and has no pixels. Its rows have this type of sample, and the
 * channels that the image would have without a palette. If `has_begun` is still false after it
 * declines, no row has been taken. */
typedef struct l2_streamed_source {
    const Image *image;
    l2_row_source rows;
    l2opt_sample sample;
    bool has_begun;
} l2_streamed_source;

l2_outcome l2_stream_into_resize(l2_streamed_source *source, l2_first_resize *resize,
                                 ExceptionInfo *exception);

#endif

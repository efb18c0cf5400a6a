/* A file or a blob as bytes in memory, opened by ImageMagick so that its policy applies. */
#ifndef L2_CODERS_INPUT_H
#define L2_CODERS_INPUT_H

#include "base/allocate.h"
#include "codec/decoder.h"

#include <MagickCore/MagickCore.h>

typedef struct l2_input_file {
    l2_input input;
    Image *holder;  /* of the blob */
    void *copy;     /* of a file that ImageMagick has not mapped */
    size_t dropped; /* how much of one that it has mapped is out of memory again */
} l2_input_file;

/* NULL, or else the reason why not. It must be closed either way, and must not move. */
const char *l2_input_open(l2_input_file *file, const ImageInfo *info,
                          const l2_allocator *allocator);

/* The image, unless it is NULL, gets the blob, as from stock's coder: it tells the size and dates.
 */
void l2_input_close(l2_input_file *file, Image *image);

#endif

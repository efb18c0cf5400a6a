/* A file or a blob as bytes in memory, opened by ImageMagick so that its policy applies. */
#ifndef L2_CODERS_INPUT_H
#define L2_CODERS_INPUT_H

#include "base/allocate.h"
#include "codec/decoder.h"

#include <MagickCore/MagickCore.h>

typedef struct l2_input_file {
    l2_input input;
    Image *holder;  /* an empty image that owns the open blob */
    void *copy;     /* the bytes of a file that ImageMagick has not mapped */
    size_t dropped; /* how many bytes of a mapped file have been dropped from memory */
} l2_input_file;

/* Returns NULL, or why the file cannot be opened. `file` must be closed either way, and must not
 * move. */
const char *l2_input_open(l2_input_file *file, const ImageInfo *info,
                          const l2_allocator *allocator);

/* Closes the file. `image`, unless it is NULL, gets the blob, which tells the file's size and
 * dates. */
void l2_input_close(l2_input_file *file, Image *image);

#endif

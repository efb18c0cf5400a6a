/* The file, pipe or blob that a coder writes to. A failed write is reported as an error, even if it
 * shows only on closing. */
#ifndef L2_PNG_FILE_H
#define L2_PNG_FILE_H

#include <MagickCore/MagickCore.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct l2_file {
    const ImageInfo *info;
    Image *image; /* a clone, as opening gives it the numbered name of the file */
    size_t size;  /* the bytes written; set on closing */
    bool failed;
    int error; /* errno, at the first failure */
} l2_file;

/* Opens the output that the image's name and the settings choose, under ImageMagick's policy.
 * Returns false on failure, and raises no exception. */
bool l2_file_open(l2_file *file, const ImageInfo *info, const Image *image);

/* Appends bytes to `file`, which is an l2_file. This is the encoder's write callback. */
bool l2_file_write(void *file, const uint8_t *bytes, size_t size);

/* Closes the file. Returns false, and raises an error, if anything was not written. */
bool l2_file_close(l2_file *file, ExceptionInfo *exception);

#endif

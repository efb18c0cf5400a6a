/* The file, pipe or blob that a coder writes to. Its failures are errors, however late they show.
 */
#ifndef L2_PNG_FILE_H
#define L2_PNG_FILE_H

#include <MagickCore/MagickCore.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct l2_file {
    const ImageInfo *info;
    Image *image; /* a clone, as opening gives it the numbered name of the file */
    size_t size;  /* once it is closed */
    bool failed;
    int error; /* errno, at the first failure */
} l2_file;

/* Opens what the image's name and the settings ask for, under ImageMagick's policy. Reports
 * nothing.
 */
bool l2_file_open(l2_file *file, const ImageInfo *info, const Image *image);

/* `file` is an l2_file. */
bool l2_file_write(void *file, const uint8_t *bytes, size_t size);

/* False, with the error reported, if anything was not written. */
bool l2_file_close(l2_file *file, ExceptionInfo *exception);

#endif

/* MagickCore exports these for its coders, but does not install their header, blob-private.h. */
#ifndef L2_CODERS_BLOB_H
#define L2_CODERS_BLOB_H

#include <MagickCore/MagickCore.h>

enum {
    L2_READ_BINARY_BLOB_MODE = 2,
    L2_WRITE_BINARY_BLOB_MODE = 4
};

MagickBooleanType OpenBlob(const ImageInfo *info, Image *image, int mode, ExceptionInfo *exception);
MagickBooleanType CloseBlob(Image *image);
ssize_t ReadBlob(Image *image, size_t length, void *data);
ssize_t WriteBlob(Image *image, size_t length, const void *data);

#endif

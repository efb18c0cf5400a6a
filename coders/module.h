/* What the pseudo-formats share. */
#ifndef L2_CODER_MODULE_H
#define L2_CODER_MODULE_H

#include <MagickCore/MagickCore.h>

/* Registers a format that is only read. Returns what a Register...Image function must. */
size_t l2_register_format(const char *name, const char *description, DecodeImageHandler *reader);

/* A new image of the size that -size gives, or else of this one. NULL with an exception. */
Image *l2_blank_image(const ImageInfo *image_info, size_t columns, size_t rows,
                      ExceptionInfo *exception);

#endif

/* Brings the formats of coders/formats.h into ImageMagick. */
#ifndef L2_HANDLERS_FORMATS_H
#define L2_HANDLERS_FORMATS_H

#include "handlers/magickcore.h"

/* Call this before any of these images is written. `filename` may be empty. */
void l2_install_writers(const ImageInfo *info, const Image *images, const char *filename);

/* And this before a file or a blob is read. */
void l2_install_readers(const ImageInfo *info, const char *filename);

#endif

/* Brings the formats of coders/formats.h into ImageMagick. */
#ifndef L2_HANDLERS_FORMATS_H
#define L2_HANDLERS_FORMATS_H

#include "handlers/magickcore.h"

/* Puts our writers in the place of stock's, if these images need them. `filename` may be empty. */
void l2_install_writers(const ImageInfo *info, const Image *images, const char *filename);

/* Puts our readers in the place of stock's, if this file or blob needs them. */
void l2_install_readers(const ImageInfo *info, const char *filename);

#endif

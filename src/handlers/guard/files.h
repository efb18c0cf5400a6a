/* File names and coders that ask for a resize. */
#ifndef L2_GUARD_FILES_H
#define L2_GUARD_FILES_H

#include "handlers/magickcore.h"

/* Each returns true, with an error, if reading or writing would resize without the kernel that was
 * named. */
bool l2_reading_refused(const ImageInfo *info, const char *filename, ExceptionInfo *exception);
bool l2_writing_refused(const ImageInfo *info, const Image *images, const char *filename,
                        ExceptionInfo *exception);

#endif

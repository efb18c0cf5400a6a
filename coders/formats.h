/* The formats of ImageMagick's own that the plugin can read or write faster. As with operators,
 * what has been released here never changes. */
#ifndef L2_CODERS_FORMATS_H
#define L2_CODERS_FORMATS_H

#include "magick/operators.h"

/* Each gets stock's coder, to ask it for what it alone knows. It may decline only before it has
 * reported or written anything. */
typedef l2_outcome l2_reader(const ImageInfo *info, DecodeImageHandler *stock,
                             l2_first_resize *resize, ExceptionInfo *exception);
typedef l2_outcome l2_writer(const ImageInfo *info, Image *image, EncodeImageHandler *stock,
                             ExceptionInfo *exception);

l2_reader l2_read_jpeg, l2_read_png;
l2_writer l2_write_png;

/* The format; its reader and writer, or NULL; and the names under which stock has one coder for it.
 */
#define L2_FORMATS(X)                                          \
    X(JPEG, l2_read_jpeg, NULL, "JPEG", "JPG", "JPE", "PJPEG") \
    X(PNG, l2_read_png, l2_write_png, "PNG", "PNG00", "PNG24", "PNG32", "PNG48", "PNG64")

#endif

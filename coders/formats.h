/* The formats of ImageMagick's own that the plugin can read or write faster. */
#ifndef L2_CODERS_FORMATS_H
#define L2_CODERS_FORMATS_H

#include "streaming/record.h"

/* A reader or writer gets stock's coder, to ask for what only stock knows. It may decline only
 * before it has reported or written anything. */
typedef l2_outcome l2_reader(const ImageInfo *info, DecodeImageHandler *stock,
                             const l2_read_context *context, ExceptionInfo *exception);
typedef l2_outcome l2_writer(const ImageInfo *info, Image *image, EncodeImageHandler *stock,
                             ExceptionInfo *exception);

l2_reader l2_read_jpeg, l2_read_png;
l2_writer l2_write_png;

/* The format; its reader and writer, or NULL; and the names under which stock has one coder for it.
 */
#define L2_FORMATS(X)                                          \
    X(JPEG, l2_read_jpeg, NULL, "JPEG", "JPG", "JPE", "PJPEG") \
    X(PNG, l2_read_png, l2_write_png, "PNG", "PNG00", "PNG24", "PNG32", "PNG48", "PNG64")

#define L2_FORMAT_ID(name, ...) L2_FORMAT_##name,
typedef enum l2_format_id {
    L2_FORMATS(L2_FORMAT_ID) L2_FORMAT_COUNT
} l2_format_id;

#endif

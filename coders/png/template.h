/* Has stock's PNG writer make every choice but the compression.
 *
 * Stock writes a small image that has the properties of the real one and its witnesses for pixels.
 * That file is the template: its chunks are those of the real file, but for the size and the IDATs.
 * Its rows are then compared with ours for the same pixels. That shows how stock rounded them, and
 * catches any setting that changes samples in a way that we do not. */
#ifndef L2_PNG_TEMPLATE_H
#define L2_PNG_TEMPLATE_H

#include "codec/png/chunks.h"
#include "coders/png/witnesses.h"

typedef struct l2_template {
    const l2_allocator *allocator;
    Image *image;            /* the small one, as stock's writer left it */
    ExceptionInfo *warnings; /* that it gave */
    bool sets_extent;        /* to the file's size, as later releases do */
    uint8_t *file;
    size_t size, capacity;
    l2_png_template parts;
    l2_png_format format; /* of the real image */
} l2_template;

/* NULL, or why the image is left to stock. Reports nothing. Destroy the template in either case. */
const char *l2_template_create(const l2_job *job, const ImageInfo *info, EncodeImageHandler *stock,
                               const l2_png_tier *tier, const l2_png_image *rows,
                               l2_template *template);
void l2_template_destroy(l2_template *template);

/* Stock gave its warnings for a file with no name. */
void l2_template_repeat_warnings(const l2_template *template, const char *filename,
                                 ExceptionInfo *exception);

#endif

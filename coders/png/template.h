/* Has stock's PNG writer make every choice but the compression.
 *
 * Stock writes a small image that has the properties of the real one and its representatives for
 * pixels. That file is the template: its chunks are those of the real file, but for the size and
 * the IDATs. Its rows are then compared with ours for the same pixels. That shows how stock rounded
 * them, and catches any setting that changes samples in a way that we do not. */
#ifndef L2_PNG_TEMPLATE_H
#define L2_PNG_TEMPLATE_H

#include "codec/png/chunks.h"
#include "coders/png/representatives.h"

typedef struct l2_template {
    const l2_allocator *allocator;
    Image *image;            /* the small image, as stock's writer left it */
    ExceptionInfo *warnings; /* that stock's writer gave */
    /* Whether stock sets image->extent to the file's size, as its later releases do. */
    bool sets_extent;
    uint8_t *file;
    size_t size, capacity;
    l2_png_template parts;
    l2_png_format format; /* of the real image */
} l2_template;

/* Makes the template. Returns NULL, or why stock must write the image, and raises no exception.
 * Destroy the template in either case. */
const char *l2_template_create(const l2_job *job, const ImageInfo *info, EncodeImageHandler *stock,
                               const l2_png_tier *tier, const l2_png_image *rows,
                               l2_template *template);
void l2_template_destroy(l2_template *template);

/* Raises stock's warnings again, with `filename` in place of the template's empty name. */
void l2_template_repeat_warnings(const l2_template *template, const char *filename,
                                 ExceptionInfo *exception);

#endif

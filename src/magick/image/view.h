/* An Image's pixel cache, as rows. A failure has been reported to the view's exception. */
#ifndef L2_IMAGE_VIEW_H
#define L2_IMAGE_VIEW_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* An image that was only pinged has none. */
bool l2_has_pixels(const Image *image);

bool l2_is_on_disk(const Image *image);

/* Whether a request for whole rows gets the cache's own memory instead of a copy. */
bool l2_is_in_memory(const Image *image);

/* Threads may share one. What a thread gets from it is valid until that thread's next request. */
typedef struct l2_view {
    const Image *image;
    CacheView *cache;
    ExceptionInfo *exception;
    Image *result;         /* the same image, if it is being written */
    PixelTrait mask_trait; /* the result's, which is put back at the end */
} l2_view;

l2_view l2_view_source(const Image *image, ExceptionInfo *exception);

/* For a new image, whose masks are not yet written and so do not apply meanwhile. */
l2_view l2_view_result(Image *result, ExceptionInfo *exception);

/* Accepts one that is all zeros. */
void l2_close_view(l2_view *view);

/* The pixels are NULL on failure. */
const Quantum *l2_read_pixels(const l2_view *source, size_t x, size_t y, size_t count);
l2_rows l2_read_rows(const l2_view *source, l2_span rows);

/* All of the rows, with no copy. The pixels are NULL if the cache is not in memory. */
l2_rows l2_rows_in_memory(const l2_view *source);

/* Room to write these, until l2_store. The pixels are NULL on failure. */
Quantum *l2_begin_pixels(const l2_view *result, size_t x, size_t y, size_t count);
l2_rows l2_begin_rows(const l2_view *result, l2_span rows);
bool l2_store(const l2_view *result);

/* A pixel beyond the image's corner, under this method. */
bool l2_read_outside(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                     ExceptionInfo *exception);

#endif

/* An Image's pixel cache, as rows. A failure has been reported to the view's exception. */
#ifndef L2_IMAGE_VIEW_H
#define L2_IMAGE_VIEW_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>

/* Whether the image has pixels. One that was only pinged has none. */
bool l2_has_pixels(const Image *image);

bool l2_is_on_disk(const Image *image);

/* Whether a request for whole rows gets the cache's own memory instead of a copy. */
bool l2_is_in_memory(const Image *image);

/* Threads may share a view. The pixels that a thread gets are valid until its next request. */
typedef struct l2_view {
    const Image *image;
    CacheView *cache;
    ExceptionInfo *exception;
    Image *result;         /* the image again, if it is being written; else NULL */
    PixelTrait mask_trait; /* the result's own, which l2_close_view restores */
} l2_view;

l2_view l2_view_source(const Image *image, ExceptionInfo *exception);

/* A view for writing a new image. Its masks are not yet written, so they do not apply meanwhile. */
l2_view l2_view_result(Image *result, ExceptionInfo *exception);

/* Accepts a view that is all zeros. */
void l2_close_view(l2_view *view);

/* These two read pixels, which are NULL on failure. */
const Quantum *l2_read_pixels(const l2_view *source, size_t x, size_t y, size_t count);
l2_rows l2_read_rows(const l2_view *source, l2_span rows);

/* All of the rows, with no copy. The pixels are NULL if the cache is not in memory. */
l2_rows l2_rows_in_memory(const l2_view *source);

/* These two give memory for the result's pixels, which l2_store then commits. It is NULL on
 * failure. */
Quantum *l2_begin_pixels(const l2_view *result, size_t x, size_t y, size_t count);
l2_rows l2_begin_rows(const l2_view *result, l2_span rows);
bool l2_store(const l2_view *result);

/* Reads the virtual pixel beyond the image's corner, under this method. */
bool l2_read_outside(const Image *image, VirtualPixelMethod method, Quantum *pixel,
                     ExceptionInfo *exception);

#endif

/* Resizes an array of three axes whose slices are images that lie apart, as the frames of a list
 * do. Unlike a plain array's samples, their pixels may have alpha and the sRGB curve.
 *
 * The result is made a band of rows at a time, through all of its slices. That band of each source
 * slice is resized to a slab of floats. A ring holds the slabs that lie under the kernel, and the
 * pass of slabs.h sums them:
 *
 *     source slices --resize--> ring of slabs --sum along the depth--> result slices
 *
 * So a thread holds a few bands however large the volume is, and bands need nothing from each
 * other. The bytes of the result do not depend on where they are cut. */
#ifndef L2_SLICES_H
#define L2_SLICES_H

#include "resample/resize.h"

typedef struct l2_slices_request {
    l2_resize_request slice; /* the resize of one slice, with the options of the whole */
    l2_axis_request depth;
    /* Whether each result pixel is a copy of the nearest source pixel, which keeps labels exact. */
    bool picks_nearest;
} l2_slices_request;

typedef struct l2_slices_plan {
    l2_resize slice;
    l2_axis depth;
    bool picks_nearest;
    l2_conversion result;
    float antiring;
    bool clears_transparent;
    size_t ring_slabs; /* 0 if no slices are mixed */
    size_t row_stride; /* within a slab */

    /* From l2_slices_set_band: */
    size_t source_rows; /* the most rows of a slice that are read at once */
    size_t slab_bytes, scratch_bytes;
} l2_slices_plan;

/* Callbacks that read and write the slices' pixels. On failure, the rows' pixels are NULL. */
typedef struct l2_slices_access {
    /* Returns rows of a source slice, which must stay valid until the next read. */
    l2_rows (*read)(void *context, size_t slice, l2_span rows);
    /* Returns memory for rows of a result slice, valid until `store`. Two slices may be open at
     * once. */
    l2_rows (*begin)(void *context, size_t slice, l2_span rows);
    bool (*store)(void *context, size_t slice);
    void *context;
} l2_slices_access;

/* The source sample whose span holds the centre of `output`. */
static inline size_t l2_nearest_sample(size_t in, size_t out, size_t output)
{
    return (size_t)((2 * (uint64_t)output + 1) * in / (2 * (uint64_t)out));
}

/* Plans the resize. The caller destroys the plan even after a failure. */
l2opt_status l2_slices_create(const l2_allocator *allocator, const l2_slices_request *request,
                              l2_slices_plan *plan);
void l2_slices_destroy(l2_slices_plan *plan);

/* Picks the height of the bands, and sizes the scratch memory for it. That height is even, and no
 * more than `most_rows` rounded up. */
size_t l2_slices_set_band(l2_slices_plan *plan, size_t most_rows);

/* Computes the rows `band` of every result slice. The band starts at a multiple of the bands'
 * height. The scratch memory is aligned to L2_ALIGNMENT. False if an access failed. */
bool l2_slices_run(const l2_slices_plan *plan, const l2_slices_access *access, l2_span band,
                   void *scratch);

#endif

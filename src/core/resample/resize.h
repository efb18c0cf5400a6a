/* A resize: its plan, and running that on a band of rows. */
#ifndef L2_RESIZE_H
#define L2_RESIZE_H

#include "base/layout.h"
#include "resample/axis.h"
#include "simd/tier.h"

/* See order.h. Of two that cost the same, the earlier is taken. */
typedef enum l2_order {
    L2_COPY,
    L2_VERTICAL_ONLY,
    L2_HORIZONTAL_ONLY,
    L2_PERMUTING_FIRST,
    L2_HORIZONTAL_FIRST,
    L2_VERTICAL_FIRST
} l2_order;

typedef struct l2_resize_request {
    l2_layout layout;           /* of the source */
    l2opt_sample result_sample; /* differs from the source's only between the axes of an array */
    l2_axis_request horizontal, vertical;
    double antiring;
    /* The offsets of l2_antiring_step, between the axes of an array. */
    ptrdiff_t source_extremes, result_extremes;
} l2_resize_request;

typedef struct l2_resize {
    const l2_tier *tier;
    l2_layout layout;
    l2opt_sample result_sample;
    l2_axis horizontal, vertical;
    l2_permutes permutes;
    l2_order order;
    bool shifted; /* as in l2_pass */
    l2_antiring_step antiring;
    size_t tile_width; /* in result pixels */

    /* Scratch memory: float rows between the passes, rows to discard or finish, source rows
     * as floats, and the sliding window of the horizontal pass. */
    size_t intermediate_rows, intermediate_stride;
    bool has_spare_pair;
    size_t staged_rows, staged_stride; /* none if the first pass reads the source itself */
    size_t window_capacity;
    size_t spare_offset, staged_offset, window_offset, scratch_bytes;
} l2_resize;

static inline size_t l2_resize_planes(const l2_resize *plan)
{
    return plan->antiring.strength > 0 ? L2_ANTIRING_PLANES : 1;
}

/* Whether extremes come with the source, or go with the result. */
static inline bool l2_carries_extremes(const l2_resize *plan)
{
    return plan->antiring.source_offset || plan->antiring.result_offset;
}

l2opt_status l2_resize_create(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan);
void l2_resize_destroy(l2_resize *plan);

/* Computes the result's rows `band`. The source must hold l2_axis_footprint of the band on the
 * vertical axis. The scratch memory is aligned to L2_ALIGNMENT. */
void l2_resize_run(const l2_resize *plan, const l2_rows *source, const l2_rows *result,
                   l2_span band, void *scratch);

#endif

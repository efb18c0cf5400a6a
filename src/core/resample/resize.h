/* A resize: its plan, and running that on a band of rows. */
#ifndef L2_RESIZE_H
#define L2_RESIZE_H

#include "base/layout.h"
#include "resample/axis.h"
#include "resample/row_source.h"
#include "simd/tier.h"

/* The orders of the passes: see order.h. Of two that cost the same, the earlier is chosen. */
typedef enum l2_order {
    L2_DOUBLING_FIRST,
    L2_COPY,
    L2_ACCUMULATING,
    L2_VERTICAL_ONLY,
    L2_HORIZONTAL_ONLY,
    L2_PERMUTING_FIRST,
    L2_HORIZONTAL_FIRST,
    L2_VERTICAL_FIRST
} l2_order;

/* Between the axes of an array, a resize may take or give intermediate rows instead of samples:
 * floats in the units of the array's source. Those that it gives stay multiplied by alpha, and in
 * linear light. */
typedef struct l2_intermediate {
    bool is_used;
    ptrdiff_t extremes_offset; /* as in l2_antiring_step */
    bool needs_no_shift;       /* beyond what the array's own samples need */
} l2_intermediate;

typedef struct l2_resize_request {
    l2_layout layout; /* of the source; the result has the same channels */
    l2opt_sample result_sample;
    /* The value of a white sample in the result. 0 means the source's if both have one sample type,
     * and else the top of the result type's nominal range. */
    float result_range;
    l2_axis_request horizontal, vertical;
    double antiring;
    l2_alpha_rule alpha_rule;
    bool has_reader; /* the caller can run L2_ACCUMULATING */
    l2_intermediate intermediate_source, intermediate_result;
    /* For a table that follows edges: */
    bool stays_separable; /* do not follow them, as the axes are not a picture's */
    uint64_t unfiltered;  /* a bit for each channel that edge detection ignores */
} l2_resize_request;

typedef struct l2_doubling l2_doubling;

typedef struct l2_resize {
    const l2_tier *tier;
    l2_layout layout;
    l2_conversion result;
    bool gives_intermediate;
    l2_axis horizontal, vertical;
    l2_permutes permutes;
    l2_doubling *doubling; /* or NULL */
    l2_order order;
    bool shifted; /* as in l2_pass */
    l2_antiring_step antiring;
    l2_alpha_rule alpha_rule;
    bool clears_transparent; /* see transparency.h */
    bool has_reader;
    size_t tile_width; /* in result pixels */

    /* Scratch memory: float rows between the passes, rows to discard or finish, source rows
     * as floats, and the sliding window of the horizontal pass. */
    size_t intermediate_rows, intermediate_stride;
    bool has_spare_pair;
    size_t staged_rows, staged_stride; /* none if the first pass reads the source itself */
    size_t window_capacity;
    size_t open_rows, open_stride; /* the sums of L2_ACCUMULATING */
    size_t spare_offset, staged_offset, open_offset, window_offset, scratch_bytes;
    size_t marks_offsets[2]; /* of transparency.c, for the source and for the result */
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

static inline size_t l2_result_pixel_bytes(const l2_resize *plan)
{
    return plan->layout.channels * l2_sample_bytes(plan->result.sample);
}

/* Returns how many times L2Edge doubles the image before the final resize. 0 for other kernels. */
size_t l2_doublings(const l2_axis_request *horizontal, const l2_axis_request *vertical);

l2_conversion l2_result_conversion(const l2_resize_request *request);

/* Whether the sample types alone call for shifted sums. */
static inline bool l2_shifts_for_floats(const l2_resize_request *request)
{
    return request->layout.sample == L2OPT_F32 ||
           (request->intermediate_source.is_used && !request->intermediate_source.needs_no_shift) ||
           request->result_sample == L2OPT_F32;
}

l2opt_status l2_resize_create(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan);
void l2_resize_destroy(l2_resize *plan);

/* Computes the result's rows `band`. The source must hold l2_axis_footprint of the band on the
 * vertical axis. The scratch memory is aligned to L2_ALIGNMENT. */
void l2_resize_run(const l2_resize *plan, const l2_rows *source, const l2_rows *result,
                   l2_span band, void *scratch);

/* As l2_resize_run, for a source that may be a ring buffer holding the band's footprint. */
void l2_resize_run_on_ring(const l2_resize *plan, const l2_ring *source, const l2_rows *result,
                           l2_span band, void *scratch);

/* As l2_resize_run, for a plan of the order L2_ACCUMULATING, which reads the source as it goes. The
 * reader's ring holds L2_SUM_BLOCK rows. Bands follow each other from row 0, with the same scratch
 * memory. */
l2opt_status l2_resize_run_on_reader(const l2_resize *plan, l2_row_reader *reader,
                                     const l2_rows *result, l2_span band, void *scratch);

#endif

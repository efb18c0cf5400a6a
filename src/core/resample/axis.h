/* Works out the weights of a resize along one axis, once, with the edges folded in. */
#ifndef L2_AXIS_H
#define L2_AXIS_H

#include "base/allocate.h"
#include "base/weights.h"
#include "l2opt.h"

typedef struct l2_axis_request l2_axis_request;

/* Weights from callbacks instead of a table, for a host whose own filters must be matched exactly,
 * ties included. */
typedef struct l2_axis_filter {
    l2_span (*footprint)(const l2_axis_request *request, size_t output);
    double (*weight)(const l2_axis_request *request, size_t output, size_t sample);
    const void *context;
    /* Where the filter's weights first fall below 0, in units of the stretch, but at least 1.
     * Anti-ringing looks that far, so that it cannot undo a blur. 0 if they never do. */
    double halo_distance;
} l2_axis_filter;

struct l2_axis_request {
    size_t in, out;
    const l2opt_table *table;
    double blur;
    const l2_axis_filter *filter; /* with neither this nor a table, the axis is left alone */
};

static inline double l2_halo_distance(const l2_axis_request *request)
{
    return request->filter ? request->filter->halo_distance : 1;
}

l2opt_status l2_axis_create(const l2_allocator *allocator, const l2_axis_request *request,
                            bool needs_central, l2_axis *axis);
void l2_axis_destroy(l2_axis *axis);

/* Gives an axis its taps if it has none. An identity axis is created without them, since it is
 * seldom run and can be as long as a whole slab. */
l2opt_status l2_axis_need_taps(const l2_allocator *allocator, bool needs_central, l2_axis *axis);

/* The longest footprint of any `outputs` outputs that start at a multiple of the even `step`. */
size_t l2_axis_longest_footprint(const l2_axis *axis, size_t outputs, size_t step);

#endif

/* Several resizes in a row along one axis, as one set of weights. Each is linear, so theirs is too.
 */
#ifndef L2_CHAIN_H
#define L2_CHAIN_H

#include "resample/axis.h"

enum {
    L2_MOST_LINKS = 3
};

/* Starts as all zeros. */
typedef struct l2_chain {
    l2_axis links[L2_MOST_LINKS]; /* from the source on */
    size_t count;
    /* The resizes are meant for the mirror image. Their ties then fall the other way. */
    bool is_mirrored;

    l2_axis_filter filter;
    double *weights; /* by source sample, for the output that was last asked about */
    size_t weighed_output;
} l2_chain;

l2opt_status l2_chain_append(const l2_allocator *allocator, l2_chain *chain,
                             const l2_axis_request *link);

/* The chain, which has a link at least, must outlive the request and stay where it is. */
l2_axis_request l2_chain_request(l2_chain *chain, double blur);

void l2_chain_destroy(l2_chain *chain);

#endif

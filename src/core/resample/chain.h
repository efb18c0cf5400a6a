/* Several resizes in a row along one axis, as one set of weights. Each resize is linear, so their
 * composition is too. */
#ifndef L2_CHAIN_H
#define L2_CHAIN_H

#include "resample/axis.h"

enum {
    L2_MOST_LINKS = 3
};

/* A chain of resizes, which are its links. Initialize it to zeros. */
typedef struct l2_chain {
    l2_axis links[L2_MOST_LINKS]; /* in the order in which they apply */
    size_t count;
    /* Whether the resizes apply to the mirror image, where ties round the other way. */
    bool is_mirrored;

    l2_axis_filter filter;
    double *weights; /* by source sample, for the output that was last asked about */
    size_t weighed_output;
} l2_chain;

l2opt_status l2_chain_append(const l2_allocator *allocator, l2_chain *chain,
                             const l2_axis_request *link);

/* Returns the request for the whole chain. The chain needs at least one link, and must outlive the
 * request without moving. */
l2_axis_request l2_chain_request(l2_chain *chain, double blur);

void l2_chain_destroy(l2_chain *chain);

#endif

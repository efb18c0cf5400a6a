/* The orders in which a resize can run its passes. Each is one record, in a file of orders/.
 *
 * A resize is two passes, one along each axis. The obvious way runs the first over the whole image
 * and the second over what that made. It needs a float image in between, and writing that to memory
 * and reading it back takes longer than the sums. Here only a few short float rows, the
 * intermediate rows, lie between the passes, and they stay in the cache. With anti-ringing, they
 * are followed by as many for each of their two extremes.
 *
 * An order does no arithmetic on vectors. It points the tier's passes at the right rows. The
 * vertical pass makes rows in pairs, and the horizontal one takes as many rows at once as a vector
 * has lanes. */
#ifndef L2_ORDER_H
#define L2_ORDER_H

#include "resample/tile.h"

typedef struct l2_order_record {
    /* Estimates the order's cost, in multiply-adds of a sample. It is infinite if the order cannot
     * run the plan, and 0 if no later order need be considered. */
    double (*cost)(const l2_resize *plan);
    bool has_horizontal_pass, has_vertical_pass;
    bool has_ring; /* a ring of intermediate rows, which each band must fill anew */
    /* Rearranges the weights for this order. NULL if the passes read the axes' weights as they
     * are. */
    l2opt_status (*lay_out_weights)(const l2_allocator *allocator, l2_resize *plan);
    /* Sizes the plan's buffers, and narrows its tiles to suit them. NULL if it needs none. */
    void (*size_buffers)(l2_resize *plan);
    void (*run)(const l2_resize_tile *tile);
} l2_order_record;

extern const l2_order_record l2_doubling_first_order, l2_copy_order, l2_accumulating_order,
    l2_vertical_only_order, l2_horizontal_only_order, l2_permuting_first_order,
    l2_horizontal_first_order, l2_vertical_first_order;

/* Gives a plan that has its axes the doublings of orders/doubling_first.c, if it needs any. */
l2opt_status l2_plan_doubling(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan);
void l2_doubling_destroy(l2_doubling *doubling); /* accepts NULL */

const l2_order_record *l2_order_of(const l2_resize *plan);

/* Returns the cheapest order for a plan whose axes are made. */
l2_order l2_choose_order(const l2_resize *plan);

/* Whether the horizontal pass must come first. Weights that cancel need shifted sums even from
 * integers to integers, which the vertical pass lacks. So the horizontal pass must make floats for
 * it. */
static inline bool l2_must_start_horizontally(const l2_resize *plan)
{
    return (plan->horizontal.cancels || plan->vertical.cancels) && plan->layout.sample != L2OPT_F32;
}

#endif

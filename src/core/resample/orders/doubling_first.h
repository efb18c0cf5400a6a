/* The part of a plan that only L2Edge's enlargements have. */
#ifndef L2_DOUBLING_FIRST_H
#define L2_DOUBLING_FIRST_H

#include "resample/resize.h"

/* Gives a plan that has its axes its doublings, if the request calls for any. */
l2opt_status l2_plan_doubling(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan);

/* Accepts NULL. */
void l2_doubling_destroy(l2_doubling *doubling);

#endif

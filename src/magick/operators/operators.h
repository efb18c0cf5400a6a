/* The adapter's operators. src/interface/table.c says which calls each one serves. */
#ifndef L2_OPERATORS_OPERATORS_H
#define L2_OPERATORS_OPERATORS_H

#include "operators/call.h"

l2_operator_function l2_resize_operator, l2_sample_operator, l2_scale_operator,
    l2_thumbnail_operator, l2_rotate_operator, l2_distort_operator, l2_blur_operator,
    l2_turn_operator, l2_colorspace_operator;

#endif

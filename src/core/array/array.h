/* Checked arrays, and copies between their layouts. */
#ifndef L2_ARRAY_H
#define L2_ARRAY_H

#include "base/layout.h"

/* Checks the caller's array, and copies its description with the strides filled in. */
l2opt_status l2_array_resolve(const l2opt_array *given, l2opt_array *array);

/* Gives an array the strides of a C array, and returns its size in bytes. */
size_t l2_array_make_dense(l2opt_array *array);

bool l2_array_is_dense(const l2opt_array *array);

/* Copies the samples between two arrays of one shape and sample type. */
void l2_array_copy(const l2opt_array *from, const l2opt_array *to);

#endif

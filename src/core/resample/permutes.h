/* Lays an axis's weights out for the horizontal pass that permutes: see simd/body/permuting.h. */
#ifndef L2_PERMUTES_H
#define L2_PERMUTES_H

#include "base/allocate.h"
#include "base/weights.h"
#include "l2opt.h"

/* Whether the permuting pass can resize the axis, and faster than by transposing. */
bool l2_suits_permutes(const l2_axis *axis, size_t channels, size_t lanes);

l2opt_status l2_permutes_create(const l2_allocator *allocator, const l2_axis *axis, size_t channels,
                                size_t lanes, l2_permutes *permutes);
void l2_permutes_destroy(l2_permutes *permutes);

#endif

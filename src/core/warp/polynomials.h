/* A vector can evaluate a polynomial for all its lanes in less time than it takes to fetch one
 * entry of a table for each. So a warp fits polynomials to its table, and uses them if they give
 * every entry as closely as a float can. A coarse table, or one with a corner or a step between
 * whole numbers, is read as it is. */
#ifndef L2_POLYNOMIALS_H
#define L2_POLYNOMIALS_H

#include "l2opt.h"
#include "simd/sampling.h"

/* Each fits one form of polynomials, and returns false if they do not match the table. */
bool l2_fit_tap_pairs(const l2opt_table *table, size_t taps, l2_tap_pair *pairs);
bool l2_fit_segments(const l2opt_table *table, l2_segments *segments);

#endif

/* What the orders share: the cost of each pass, and its job for a tile. */
#ifndef L2_PASSES_H
#define L2_PASSES_H

#include "resample/tile.h"

/* A pass's place among those of its order. */
typedef enum l2_pass_position {
    L2_FIRST_PASS = 1,
    L2_LAST_PASS = 2,
    L2_ONLY_PASS = L2_FIRST_PASS | L2_LAST_PASS
} l2_pass_position;

l2_pass l2_pass_of(const l2_resize *plan, l2_pass_position position);

/* The cost of a vertical pass over rows of this width, and of a horizontal one over this many
 * rows. */
double l2_vertical_cost(const l2_resize *plan, size_t width);
double l2_horizontal_cost(const l2_resize *plan, size_t height);

/* The vectors in the horizontal pass's window, if that grows by `unit` samples at a time. */
size_t l2_window_capacity(const l2_resize *plan, size_t unit);

/* Each returns the job of a pass over a tile. The caller then sets its rows. */
l2_horizontal_job l2_horizontal_job_of(const l2_resize_tile *tile, l2_pass_position position);
l2_vertical_job l2_vertical_job_of(const l2_resize_tile *tile, l2_pass_position position);

/* Sets the job's row pairs, so that it computes the result's `rows` from the tile's source. */
void l2_set_pairs(const l2_resize_tile *tile, l2_span rows, l2_vertical_job *job);

/* Runs the last pass, for a job whose pairs start at row y. The half of a pair that lies outside
 * the tile goes to the plan's spare pair. */
void l2_run_last_vertical(const l2_resize_tile *tile, l2_vertical_job *job, size_t y,
                          l2_span samples);

#endif

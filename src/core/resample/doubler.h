/* Doubles an image once or more, along its edges, and gives the rows in order from any row on.
 *
 * Each doubling keeps the five rows of its window as planes of floats, and the structure tensors of
 * the four rows of cells between them. It pulls its rows from the doubling before it, so no image
 * exists whole. The rows that it gives are packed floats, premultiplied and in linear light if the
 * layout asks. */
#ifndef L2_DOUBLER_H
#define L2_DOUBLER_H

#include "simd/tier.h"

enum {
    L2_MOST_DOUBLINGS = 3
};

typedef struct l2_doubling_step {
    l2_size size;        /* of this step's input */
    size_t plane_stride; /* in floats */
    size_t row_stride;   /* between its two result rows, in bytes */
    /* Offsets into the scratch memory. The last step writes to the caller's rows instead. */
    size_t planes_offset, tensors_offset, results_offset;
} l2_doubling_step;

typedef struct l2_doubler_plan {
    const l2_tier *tier;
    const l2_edge_table *table;
    l2_layout layout;
    uint64_t unfiltered;
    size_t count;
    l2_doubling_step steps[L2_MOST_DOUBLINGS];
    size_t quads_offset, scratch_bytes;
} l2_doubler_plan;

/* Fills in the steps and scratch sizes of a plan whose members up to `count` are set. */
void l2_lay_out_doubler(l2_doubler_plan *plan, l2_size source);

/* Returns the source rows that the doubled rows `rows` depend on. */
l2_span l2_doubler_footprint(const l2_doubler_plan *plan, l2_span rows);

/* The spare pixels that a doubled row needs beyond its width. */
enum {
    L2_DOUBLED_SLACK = 2 * L2_MAX_LANES + 2
};

/* The state of one run. Set `plan`, `source` and `scratch`, and zero the rest. */
typedef struct l2_doubler {
    const l2_doubler_plan *plan;
    const l2_ring *source;
    char *scratch;
    /* For each step: the row after the one that it doubled last, or 0. */
    size_t next_rows[L2_MOST_DOUBLINGS];
} l2_doubler;

/* Writes the doubled rows 2 y and 2 y + 1. */
void l2_double_row(l2_doubler *doubler, size_t y, float *upper, float *lower);

#endif

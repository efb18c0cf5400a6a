/* The cases that every instruction set must pass. Each file adds its own to the suite. */
#ifndef TEST_TIER_CASES_H
#define TEST_TIER_CASES_H

#include "../support/draw.h"
#include "../support/expect.h"

enum {
    /* Random cases run in batches, so that a crash hides few of them. */
    BATCHES = 8
};

void add_resize_cases(Suite *suite);
void add_warp_cases(Suite *suite);
void add_exactness_cases(Suite *suite);
void add_alpha_cases(Suite *suite);
void add_bounds_cases(Suite *suite);
void add_table_cases(Suite *suite);
void add_plan_cases(Suite *suite);
void add_array_cases(Suite *suite);
void add_option_cases(Suite *suite);
void add_type_cases(Suite *suite);
void add_stream_cases(Suite *suite);
void add_edge_cases(Suite *suite);

/* Verifies the jobs that `draw` gives for one batch of seeds. */
void verify_batch(job_spec (*draw)(uint64_t seed), int batch, size_t usual_seeds);

/* How many variants of a costly case to run: all, unless L2OPT_TEST_EFFORT is below 1. */
int variants_to_try(size_t all);

/* The same job as a warp that turns the source and fits it to the result's width. */
job_spec turned(job_spec spec);

#endif

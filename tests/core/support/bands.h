/* Work shared out among threads. */
#ifndef TEST_BANDS_H
#define TEST_BANDS_H

#include "job.h"

/* Calls work(context, i) for each i below `threads`, all starting together, and waits for them. */
void run_together(size_t threads, void (*work)(const void *context, size_t index),
                  const void *context);

/* The threads take turns at bands of `rows` rows. The job's result must already be filled. */
void expect_same_in_threads(const job *work, const l2opt_plan *plan, size_t threads, size_t rows);

#endif

/* The output folder, which one run writes to at a time. */
#ifndef L2_BATCH_OUTPUT_H
#define L2_BATCH_OUTPUT_H

#include "batch/batch.h"

/* Takes the folder if it is there and free, unless this is a dry run. Then reads the record. */
void l2_open_output(l2_batch *batch);

/* Ends the program if another run has the folder. */
void l2_refuse_busy_output(const l2_batch *batch);

/* Makes and takes the folder if need be, and removes the drafts of runs that were killed. Ends the
 * program if it cannot. */
void l2_claim_output(l2_batch *batch);

/* A result's path from the output folder. Not a copy. */
const char *l2_result_name(const l2_batch *batch, const l2_result *result);

/* A source's path from the output folder, which the caller frees. */
char *l2_source_name(const l2_batch *batch, const l2_file *file);

#endif

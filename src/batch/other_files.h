/* The files that a command writes besides its results. Their names are known only then, so it asks
 * before it opens each. */
#ifndef L2_BATCH_OTHER_FILES_H
#define L2_BATCH_OTHER_FILES_H

#include "batch/batch.h"

/* Gives a path to the command of `file` for the rest of the run. If that is a source, a result, the
 * record, or another command's, returns the reason, which the caller frees. */
char *l2_claim_other_file(l2_batch *batch, const l2_file *file, const char *path);

#endif

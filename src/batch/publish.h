/* Turns a file's drafts into results, and enters them in the record. */
#ifndef L2_BATCH_PUBLISH_H
#define L2_BATCH_PUBLISH_H

#include "batch/batch.h"
#include "batch/draft.h"

/* For before the source is read. If it changes from then on, its results are not published. */
void l2_watch_source(l2_file *file);

/* Those that were done before stay as they are. If it fails, returns a message that the caller
 * frees. */
char *l2_publish(l2_batch *batch, const l2_file *file, const l2_draft *draft);

#endif

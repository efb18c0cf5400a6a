/* A recipe is all that a result depends on besides its source: the options, the variables, and the
 * files that the options name. The record holds its checksum, so a change in what is hashed would
 * make every result again: see docs/batch-record.md. */
#ifndef L2_BATCH_RECIPE_H
#define L2_BATCH_RECIPE_H

#include "batch/batch.h"

void l2_set_recipes(l2_batch *batch);

#endif

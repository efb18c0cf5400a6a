/* A source's results as one file, in which they come back from another machine. Each is its size in
 * decimal, a newline and its bytes. */
#ifndef L2_BATCH_BUNDLE_H
#define L2_BATCH_BUNDLE_H

#include "batch/draft.h"

#include <stdbool.h>

/* Each is false, with errno set, if it fails. */
bool l2_pack_drafts(const l2_draft *draft, const char *path);
bool l2_unpack_drafts(const char *path, const l2_draft *draft);

#endif

/* A result is written as a draft, and renamed when it is whole. The draft has the result's base
 * name, in a hidden folder beside it. So it inherits the same group and permissions, and anything
 * else that a command writes there is seen, and removed. */
#ifndef L2_BATCH_DRAFT_H
#define L2_BATCH_DRAFT_H

#include "batch/batch.h"

typedef struct l2_draft {
    char *folder, *path;
    int lock; /* on the folder, which tells other runs that it is in use */
} l2_draft;

/* Makes it, empty. Drafts that exist together have different numbers. If it cannot, returns a
 * message that the caller frees. */
char *l2_draft_begin(l2_draft *draft, const char *result, size_t number);

/* Gives it the result's name. If it cannot, returns a message that the caller frees. */
char *l2_draft_publish(const l2_draft *draft, const char *result);

/* Removes what is left of it. */
void l2_draft_end(l2_draft *draft);

/* Makes the messages of a command speak of the result where they speak of the draft. */
void l2_draft_hide(const l2_draft *draft, char *messages);

char *l2_cannot_write(const char *result, int error);

/* Removes the drafts of runs that were killed. */
void l2_remove_stale_drafts(const l2_batch *batch);

/* Makes the output folder, takes it for this run, and removes stale drafts. Ends the program if it
 * cannot. */
void l2_claim_output(const l2_batch *batch);

#endif

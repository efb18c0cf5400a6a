/* A source's results are written as drafts, and renamed when all are whole. The drafts have the
 * results' names, in a hidden folder beside the first. So they inherit the same group and
 * permissions, and anything else that a command writes there is seen, and removed. */
#ifndef L2_BATCH_DRAFT_H
#define L2_BATCH_DRAFT_H

#include <stddef.h>

typedef struct l2_draft {
    char *folder;
    char **paths; /* of the first result, and of one for each ending */
    size_t count;
    int lock; /* on the folder, which tells other runs that it is in use */
} l2_draft;

/* Makes them, empty. Drafts that exist together have different numbers. This and the next two
 * return a message that the caller frees, if they fail. */
char *l2_draft_begin(l2_draft *draft, const char *result, char *const *endings, size_t number);

/* Fails unless each was written, and nothing else was. */
char *l2_draft_check(const l2_draft *draft);

/* Gives one of them its result's name, and the permissions of the file that had that name. */
char *l2_draft_publish(const l2_draft *draft, size_t index, const char *result);

/* Removes what is left of them. */
void l2_draft_end(l2_draft *draft);

/* Makes the messages of a command speak of the results where they speak of the drafts. */
void l2_draft_hide(const l2_draft *draft, char *messages);

char *l2_cannot_write(const char *result, int error);

/* The lock lasts until the descriptor is closed. Returns -1, with EWOULDBLOCK if another process
 * has it. Some file systems have no locks, and then the folder is only opened. */
int l2_lock_folder(const char *path);

/* Removes the drafts of runs that were killed. */
void l2_remove_stale_drafts_in(const char *path);

#endif

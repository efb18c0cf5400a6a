#ifndef L2_BATCH_REMOTE_MACHINES_H
#define L2_BATCH_REMOTE_MACHINES_H

#include <stdbool.h>

/* Ends the program if GNU parallel or rsync is missing. */
void l2_require_remote_tools(void);

/* The text of a file of logins, which the caller frees. */
char *l2_read_logins(const char *path);

/* Writes to the file `chosen` the logins that answer and have the plugin. False if none does. */
bool l2_find_machines(const char *logins, const char *chosen);

#endif

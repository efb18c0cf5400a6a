/* Asks l2opt-batch before a command opens a file for writing that is not a draft.
 *
 * Only the coder knows the final name, after escapes and frame numbers, and some write more files
 * than one. So this library stands in front of the C library's functions that open. */
#ifndef L2_BATCH_OPENS_H
#define L2_BATCH_OPENS_H

#include <stdbool.h>

/* The questions go to this socket. */
void l2_begin_asking(int socket);

/* False if any file was refused. */
bool l2_end_asking(void);

#endif

/* Sees the writes that fail in a command.
 *
 * ImageMagick ignores the failure of a file's last flush, and some coders and their libraries
 * ignore others. The command then succeeds, and leaves a file that is cut short. So this library
 * stands in front of the C library's functions that write, and notes what they answer. Every
 * regular file counts, as a coder may build its result from temporary ones. */
#ifndef L2_BATCH_WRITES_H
#define L2_BATCH_WRITES_H

#include <stdbool.h>

void l2_watch_writes(void);

/* Stops watching. If a write has failed, says so on standard error, and is false. */
bool l2_check_writes(void);

#endif

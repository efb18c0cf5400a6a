/* ImageMagick only warns of some damage, fills in what is missing, and succeeds. And `magick`
 * prints and forgets each warning before -regard-warnings can see it. */
#ifndef L2_BATCH_DAMAGE_H
#define L2_BATCH_DAMAGE_H

#include "batch/server/magick.h"

#include <stdbool.h>

/* Adds an error if the warnings from reading that file tell of missing pixels. */
void l2_fail_if_incomplete(const char *path, ExceptionInfo *exception);

/* For the command that is about to run. */
void l2_watch_warnings(char **command);

/* False, with a message, if it had -regard-warnings and a warning. */
bool l2_check_warnings(void);

#endif

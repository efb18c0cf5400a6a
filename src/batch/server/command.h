#ifndef L2_BATCH_COMMAND_H
#define L2_BATCH_COMMAND_H

#include "batch/server/protocol.h"

/* Rewrites the server's arguments as magick SOURCE OPTION... DRAFT, with the file's names in the
 * places of {} and {stem}. The list ends with NULL. */
char **l2_command_for(const l2_request *request, int *argc, char **argv);

void l2_free_command(char **command);

#endif

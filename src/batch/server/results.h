/* The command line's calls to write images come here first. A command writes drafts and not its
 * results, and that must not show in what it writes. */
#ifndef L2_BATCH_RESULTS_H
#define L2_BATCH_RESULTS_H

#include "batch/server/protocol.h"

/* For the commands from now on. They ask on the socket before they write any other file. */
void l2_write_results_of(const l2_request *request, int socket);

#endif

#ifndef L2_BATCH_NAMES_H
#define L2_BATCH_NAMES_H

#include "batch/server/protocol.h"

/* From now on, the command sees this request's files under their real names. It asks on the socket
 * before it writes any other. */
void l2_use_real_names(const l2_request *request, int socket);

/* The word that reads the source as `place` says, such as tiff:{}[1]. The caller frees it. */
char *l2_source_word(const char *place);

#endif

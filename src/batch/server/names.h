#ifndef L2_BATCH_NAMES_H
#define L2_BATCH_NAMES_H

#include "batch/server/protocol.h"

/* From now on, the command sees this request's files under their real names. */
void l2_use_real_names(const l2_request *request);

#endif

/* The command line's calls to read images come here first. A source's name must be taken as it is,
 * and on another machine it must not show that the file is a copy. */
#ifndef L2_BATCH_SOURCE_H
#define L2_BATCH_SOURCE_H

#include "batch/server/protocol.h"

/* For the commands from now on. */
void l2_read_source_of(const l2_request *request);

/* The word that reads the source as `place` says, such as tiff:{}[1]. The caller frees it. */
char *l2_source_word(const char *place);

#endif

/* The words after `-process l2opt`. */
#ifndef L2_PROCESS_ARGUMENTS_H
#define L2_PROCESS_ARGUMENTS_H

#include "volume/size.h"

typedef enum l2_operation {
    L2_RESIZE,
    L2_ROTATE,
    L2_STACK,
    L2_VOLUME
} l2_operation;

typedef struct l2_process_request {
    l2_operation operation;
    const char *geometry; /* of a resize */
    double degrees;
    l2_volume_size size; /* of a stack or a volume */
    const char *kernel;  /* NULL if none is named */
} l2_process_request;

/* Such an operation takes the list as a whole, and ImageMagick's filters as well as kernels. */
static inline bool l2_works_on_list(l2_operation operation)
{
    return operation == L2_STACK || operation == L2_VOLUME;
}

/* NULL, or else what is wrong with argument *culprit, which may be the missing one after the last.
 */
const char *l2_parse_process(int argc, const char *const *argv, l2_process_request *request,
                             int *culprit);

#endif

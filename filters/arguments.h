/* The words after `-process l2opt`. */
#ifndef L2_PROCESS_ARGUMENTS_H
#define L2_PROCESS_ARGUMENTS_H

#include <stdbool.h>

typedef enum l2_operation {
    L2_RESIZE,
    L2_ROTATE,
    L2_STACK
} l2_operation;

typedef struct l2_process_request {
    l2_operation operation;
    const char *geometry; /* of a resize */
    double amount;        /* degrees, frames, or a percentage of the frames */
    bool is_percentage;
    const char *kernel;
} l2_process_request;

/* NULL, or else what is wrong with argument *culprit, which may be the missing one after the last.
 */
const char *l2_parse_process(int argc, const char *const *argv, l2_process_request *request,
                             int *culprit);

#endif

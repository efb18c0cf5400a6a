/* The one table through which the handlers reach the adapter, which they load at run time. It is
 * not for other programs, and may change in any release. */
#ifndef L2_INTERFACE_INTERFACE_H
#define L2_INTERFACE_INTERFACE_H

#include "config.h"

#include "coders/formats.h"
#include "operators/call.h"

#include <sys/types.h>

#define L2_PSEUDO_FORMATS(X) X(L2PLOT) X(L2PHANTOM)

#define L2_PSEUDO_FORMAT_ID(name) L2_PSEUDO_FORMAT_##name,
enum {
    L2_PSEUDO_FORMATS(L2_PSEUDO_FORMAT_ID) L2_PSEUDO_FORMAT_COUNT
};

typedef struct l2_adapter {
    /* Always the first member. A process that started before an upgrade has the old handlers, which
     * refuse the new adapter. */
    const char *release;
    /* The adapter may be loaded only after a fork, so it is told which process came first. */
    void (*set_first_process)(pid_t process);
    l2_operator_function *operators[L2_OPERATOR_COUNT];
    struct {
        l2_reader *read;
        l2_writer *write;
    } formats[L2_FORMAT_COUNT];
    /* The entry points of the modules. */
    ImageFilterHandler *process;
    size_t (*register_pseudo_format[L2_PSEUDO_FORMAT_COUNT])(void);
} l2_adapter;

extern const l2_adapter L2OptPrivateAdapter;
#define L2_ADAPTER_SYMBOL "L2OptPrivateAdapter"

#endif

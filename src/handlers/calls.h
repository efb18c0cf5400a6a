/* Runs an operator's call, on stock or on the adapter. dispatch.h decides which. */
#ifndef L2_HANDLERS_CALLS_H
#define L2_HANDLERS_CALLS_H

#include "handlers/magickcore.h"
#include "operators/call.h"

/* When the adapter gets a call that has no kernel. */
typedef enum l2_without_kernel {
    L2_WHEN_ACTIVE,      /* as l2_serves_plain_operators says */
    L2_WHEN_ACCELERATED, /* when acceleration, anti-ringing or linear light is on */
    L2_NEVER             /* anti-ringing and linear light then get a warning */
} l2_without_kernel;

typedef struct l2_operator_facts {
    const char *name; /* for the log and for messages */
    l2_without_kernel without_kernel;
    bool has_filter;
} l2_operator_facts;

extern const l2_operator_facts l2_operators[L2_OPERATOR_COUNT];

/* Whether this thread is inside another operator's call. Stock and the adapter both call the
 * handlers again, for the steps of an operation. */
bool l2_is_nested_call(void);

/* Calls MagickCore's own function, and nothing else. */
Image *l2_call_magickcore(const l2_call *call, ExceptionInfo *exception);

/* Leaves the call to stock. Logs the reason, unless that is NULL or the call is nested. */
Image *l2_run_on_stock(const l2_call *call, const char *reason, ExceptionInfo *exception);

/* Without an adapter, this fails a call that has a kernel, and declines any other with a warning.
 */
l2_outcome l2_run_on_adapter(const l2_call *call, ExceptionInfo *exception);

void l2_log_left_to_stock(const char *operation, const Image *image, const char *reason);

#endif

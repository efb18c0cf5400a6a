/* Runs an operation with a kernel.
 *
 * A kernel that a command or a program names is used, or the operation fails. One that only
 * L2OPT_KERNEL names reaches programs that never asked for it, and must not break them: if we
 * cannot do the operation, stock does, and a warning says so. */
#ifndef L2_ATTEMPT_H
#define L2_ATTEMPT_H

#include "handlers/adapter.h"

typedef struct l2_operation l2_operation;
struct l2_operation {
    const char *name;
    const Image *image;
    /* Calls the adapter with the kernel, or stock if the adapter is NULL. */
    Image *(*run)(const l2_operation *operation, const l2_adapter *adapter, const char *kernel,
                  ExceptionInfo *exception);
    /* Its arguments. */
    size_t columns, rows;
    FilterType filter;
    DistortMethod method;
    const double *numbers;
    size_t count;
    MagickBooleanType bestfit;
};

Image *l2_run_with_kernel(const l2_operation *operation, const char *kernel,
                          ExceptionInfo *exception);

/* Logs the reason, and runs stock. */
Image *l2_run_with_stock(const l2_operation *operation, const char *reason,
                         ExceptionInfo *exception);

/* Whether this thread is within an operation that a handler has already judged. */
bool l2_is_step(void);

/* Logs that an operation is left to stock, unless it is a step of one that was logged. */
void l2_log_stock(const char *operation, const Image *image, const char *reason);

/* Warns that L2OPT_KERNEL's kernel gives way to stock. */
void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception);

#endif

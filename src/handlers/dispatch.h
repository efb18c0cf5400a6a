/* Gives an operator's call to the adapter, or to stock.
 *
 * A kernel that a command or a program names is used, or the call fails. One that only L2OPT_KERNEL
 * names reaches programs that never asked for it, and must not break them: if we cannot do the
 * work, stock does, and a warning says so. */
#ifndef L2_DISPATCH_H
#define L2_DISPATCH_H

#include "handlers/naming.h"

/* When the adapter gets a call that has no kernel. */
typedef enum l2_without_kernel {
    L2_WHEN_ACCELERATED, /* or when anti-ringing or linear light is on */
    L2_WHEN_ACTIVE,      /* as l2_is_active says, unless acceleration is turned off */
    L2_NEVER             /* and those two get a warning */
} l2_without_kernel;

typedef struct l2_operator {
    const char *function; /* MagickCore's, as magick/operators.h lists it */
    const char *name;     /* for the log and for messages */
    Image *(*stock)(const Image *image, const void *arguments, ExceptionInfo *exception);
    l2_without_kernel without_kernel;
    bool takes_filter;
} l2_operator;

typedef struct l2_call {
    const l2_operator *op;
    const Image *image;
    const void *arguments;
    l2_selection kernel; /* none for an operator that takes no filter */
} l2_call;

/* Whether the command, these settings or this image name a kernel or turn acceleration on. Either
 * may be NULL. */
bool l2_is_active(const ImageInfo *info, const Image *image);

/* Whether the operators that are L2_WHEN_ACTIVE come to the adapter for this image. */
bool l2_takes_plain_operators(const Image *image);

Image *l2_dispatch(const l2_call *call, ExceptionInfo *exception);

/* Logs the reason, unless this is a step of a call that was logged, and runs stock. */
Image *l2_run_stock(const l2_call *call, const char *reason, ExceptionInfo *exception);

void l2_log_left_to_stock(const char *operation, const Image *image, const char *reason);

/* Warns that L2OPT_KERNEL's kernel gives way to stock. */
void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception);

#endif

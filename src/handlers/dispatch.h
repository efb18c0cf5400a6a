/* Gives an operator's call to the adapter, or to stock.
 *
 * A kernel that a command or a program names is used, or the call fails. One that only L2OPT_KERNEL
 * names reaches programs that never asked for it, and must not break them: if we cannot do the
 * work, stock does, and a warning says so. */
#ifndef L2_DISPATCH_H
#define L2_DISPATCH_H

#include "handlers/calls.h"

/* Chooses the call's kernel, and runs it. Its `filter` may be the number of a kernel. */
Image *l2_dispatch(l2_call call, ExceptionInfo *exception);

/* Whether l2_dispatch will give a call of -resize, -scale or -thumbnail to the adapter, with no
 * warning. Sets the call's kernel and filter. */
bool l2_reaches_adapter(l2_call *call);

/* Warns that L2OPT_KERNEL's kernel gives way to stock. */
void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception);

#endif

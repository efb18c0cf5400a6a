/* Loads the adapter that was built for the running flavour, when it is first needed. */
#ifndef L2_ADAPTER_H
#define L2_ADAPTER_H

#include "interface/interface.h"

/* The adapter's table. If there is no adapter of this release, it returns NULL, and reports with
 * that severity that `purpose` needs one. `exception` may be NULL. */
const l2_adapter *l2_get_adapter(const char *purpose, ExceptionType severity,
                                 ExceptionInfo *exception);

/* The outcome that leaves a call to stock for want of the adapter. Its reason names the flavour. */
l2_outcome l2_without_adapter(void);

#endif

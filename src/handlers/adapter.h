/* Loads the adapter that was built for the host's flavour, when it is first needed. */
#ifndef L2_ADAPTER_H
#define L2_ADAPTER_H

#include "magick/exports.h"

/* NULL, with a report of that severity that names `purpose`, if there is none. */
const l2_adapter *l2_load_adapter(const char *purpose, ExceptionType severity,
                                  ExceptionInfo *exception);

#endif

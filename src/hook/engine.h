/* Loads the adapter that was built for the host's flavour, when it is first needed. */
#ifndef L2_ENGINE_H
#define L2_ENGINE_H

#include "takeover.h"

/* NULL, with a report of that severity that names `purpose`, if there is none. */
const l2_takeover *l2_engine(const char *purpose, ExceptionType severity, ExceptionInfo *exception);

#endif

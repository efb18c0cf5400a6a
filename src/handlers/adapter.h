/* Loads the adapter that was built for the running flavour, when it is first needed. */
#ifndef L2_ADAPTER_H
#define L2_ADAPTER_H

#include "interface/interface.h"
#include "magick/operators.h"

#include <MagickCore/MagickCore.h>

/* The adapter's function of that name. NULL, with a report of that severity that names `purpose`,
 * if there is no adapter or no such function. `exception` may be NULL. */
l2_any_function *l2_find_in_adapter(const char *name, const char *purpose, ExceptionType severity,
                                    ExceptionInfo *exception);

/* Leaves a call to stock, with a reason that names the flavour. */
l2_outcome l2_without_adapter(void);

#endif

/* Loads the adapter that was built for the running flavour, when it is first needed. */
#ifndef L2_ADAPTER_H
#define L2_ADAPTER_H

#include "interface/interface.h"

#include <MagickCore/MagickCore.h>

#define L2_NO_ADAPTER "the plugin for this ImageMagick is not installed, or lacks it"

/* The adapter's function of that name. NULL, with a report of that severity that names `purpose`,
 * if there is no adapter or no such function. `exception` may be NULL. */
l2_any_function *l2_find_in_adapter(const char *name, const char *purpose, ExceptionType severity,
                                    ExceptionInfo *exception);

#endif

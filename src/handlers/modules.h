/* Serves -process l2opt, L2PLOT: and L2PHANTOM: from the adapter, which holds the modules' code
 * too. So they work in an ImageMagick that is built without modules, or is not told where ours are.
 */
#ifndef L2_HANDLERS_MODULES_H
#define L2_HANDLERS_MODULES_H

#include <MagickCore/MagickCore.h>
#include <stdbool.h>

/* Registers the pseudo-format that a file's name asks for, if any. False, with an exception, if the
 * adapter is missing. */
bool l2_register_pseudo_format(const char *filename, ExceptionInfo *exception);

#endif

/* The MagickCore 7 of this process. The handlers serve every flavour, so they are not linked with
 * one, and read only the leading fields of an Image, which no flavour moves. */
#ifndef L2_HANDLERS_MAGICKCORE_H
#define L2_HANDLERS_MAGICKCORE_H

#include "handlers/symbols.h"
#include "settings/read.h"

#include <MagickCore/MagickCore.h>
#include <stdbool.h>

typedef struct l2_magickcore_calls {
    L2_HANDLED(L2_POINTER_TO)
    L2_CALLED(L2_POINTER_TO)
    l2_settings_calls for_settings;
} l2_magickcore_calls;

/* MagickCore's own functions. Filled before any handler runs. */
extern l2_magickcore_calls l2_magickcore;

/* The process in which the hook started. Any other is the child of a fork. */
extern pid_t l2_first_process;

/* Whether MagickCore's calls to itself pass the handlers by, as under -Bsymbolic-functions. */
bool l2_binds_own_calls(void);

/* Returns a copy of the settings, with the format and the size that the file's name asks for. */
ImageInfo *l2_settings_for(const ImageInfo *info, const char *filename);

#define L2_HANDLER_OF(name) __typeof__(name) l2_handle_##name;
L2_HANDLED(L2_HANDLER_OF)

#define L2_HANDLER_THROW(exception, severity, ...)                                   \
    (void)l2_magickcore.ThrowMagickException(exception, GetMagickModule(), severity, \
                                             "l2opt:", __VA_ARGS__)

#endif

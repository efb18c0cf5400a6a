/* Changes to this process's environment that bring the plugin into the programs it starts. Each may
 * be applied again, for the same home or another, and then replaces what it did before. */
#ifndef L2_LAUNCH_ENVIRONMENT_H
#define L2_LAUNCH_ENVIRONMENT_H

#include "launch/stock.h"

void l2_environment_remove_hook(void);

/* Puts the hook in LD_PRELOAD. If it cannot, says why and returns false. */
bool l2_environment_add_hook(const char *home);

/* Lets one ImageMagick find the plugin's modules for its flavour, beside its own. */
void l2_environment_add_modules(const char *home, const l2_stock_command *stock);

/* Tells a private copy's libheif where its codecs are. The host's libheif reads the same variable
 * and cannot load them, so this is only for ImageMagick's own commands. */
void l2_environment_add_codecs(const char *home, const l2_stock_command *stock);

#endif

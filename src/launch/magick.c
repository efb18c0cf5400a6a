/* Starts a stock ImageMagick command with the plugin loaded. */
#include "launch/environment.h"
#include "launch/home.h"
#include "launch/run.h"
#include "launch/text.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

/* Has the hook put a variable back as it is now, so that delegates do not inherit our change. */
static void restore_later(const char *name)
{
    char *saved = l2_format("L2OPT_SAVED_%s", name);
    l2_variable_set(saved, getenv(name));
    free(saved);
    l2_variable_set("L2OPT_RESTORE", name);
}

/* A plugin built with AddressSanitizer needs its runtime to be loaded first. */
static void preload_sanitizer(void)
{
#ifdef __SANITIZE_ADDRESS__
    Dl_info runtime;
    if (dladdr(dlsym(RTLD_DEFAULT, "__asan_init"), &runtime))
        l2_variable_prepend("LD_PRELOAD", runtime.dli_fname);
#endif
}

static bool preload(const char *home, const char *name)
{
    char *library = l2_home_library(home, name);
    if (library)
        l2_variable_append("LD_PRELOAD", library);
    free(library);
    return library;
}

int l2_become_magick(const char *home, char **argv, const char *library)
{
    const char *name = l2_base_name(argv[0]);
    l2_stock_command stock;
    if (!l2_stock_command_find(home, name, &stock)) {
        fprintf(stderr, "l2opt: ImageMagick's %s is not on PATH. Install ImageMagick 7.\n", name);
        return L2_EXIT_NOT_FOUND;
    }
    l2_environment_add_modules(home, &stock);
    l2_environment_add_codecs(home, &stock);
    l2_environment_remove_hook();
    restore_later("LD_PRELOAD");
    preload_sanitizer();
    /* ImageMagick picks the tool, and words its messages, by argv[0], which stays as typed. */
    const bool is_ready = l2_environment_add_hook(home) && (!library || preload(home, library));
    const int status = is_ready ? l2_become(stock.path, argv) : EXIT_FAILURE;
    l2_stock_command_release(&stock);
    return status;
}

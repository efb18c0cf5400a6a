#include "handlers/adapter.h"

#include "handlers/exports.h"
#include "handlers/host.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static _Atomic(const l2_adapter *) adapter;

/* The loader looks in the program's global libraries first, where GraphicsMagick or ImageMagick 6
 * may have the same names. Deep binding avoids them, but passes over a replaced malloc too, and
 * sanitizers refuse it. Binding at once keeps out a library that is opened later. */
static int binding_mode(void)
{
    int mode = RTLD_NOW | RTLD_LOCAL;
#ifdef RTLD_DEEPBIND
    const uintptr_t global = (uintptr_t)dlsym(RTLD_DEFAULT, "CloneImage");
    if (global && global != (uintptr_t)l2_stock.CloneImage)
        mode |= RTLD_DEEPBIND;
#endif
    return mode;
}

static void *open_beside_handlers(const char *file)
{
    Dl_info own;
    char folder[PATH_MAX], path[2 * PATH_MAX];
    if (!dladdr(&adapter, &own) || !realpath(own.dli_fname, folder))
        return NULL;
    (void)snprintf(path, sizeof path, "%.*s/%s", (int)(strrchr(folder, '/') - folder), folder,
                   file);
    return dlopen(path, binding_mode());
}

const l2_adapter *l2_load_adapter(const char *purpose, ExceptionType severity,
                                  ExceptionInfo *exception)
{
    const l2_adapter *found = atomic_load(&adapter);
    if (found)
        return found;

    char flavour[32], file[64];
    (void)snprintf(flavour, sizeof flavour, "%s%s", l2_stock.GetMagickQuantumDepth(NULL),
                   strstr(l2_stock.GetMagickFeatures(), "HDRI") ? "HDRI" : "");
    (void)snprintf(file, sizeof file, "libl2opt-magick-%s.so.0", flavour);
    void *library = open_beside_handlers(file);
    if (!library)
        library = dlopen(file, binding_mode());
    found = library ? dlsym(library, L2_ADAPTER_SYMBOL) : NULL;
    if (found) {
        found->set_first_process(l2_first_process);
        atomic_store(&adapter, found);
        return found;
    }
    L2_HOOK_THROW(exception, severity,
                  "%.60s needs the plugin built for this ImageMagick, which is %s; "
                  "`l2opt doctor' says how to install it (%s)",
                  purpose, flavour, dlerror());
    return NULL;
}

void L2OptPrivateOwnProcess1(void)
{
    if (!l2_stock.AcquireExceptionInfo)
        return;
    l2_first_process = getpid();
    ExceptionInfo *ignored = l2_stock.AcquireExceptionInfo();
    const l2_adapter *found = l2_load_adapter("a batch", ModuleWarning, ignored);
    if (found)
        found->set_first_process(l2_first_process);
    l2_stock.DestroyExceptionInfo(ignored);
}

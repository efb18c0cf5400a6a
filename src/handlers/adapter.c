#include "handlers/adapter.h"

#include "elf/object.h"
#include "handlers/exports.h"
#include "handlers/magickcore.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static _Atomic(const l2_adapter *) adapter;
static atomic_bool is_of_other_release;

/* The loader looks in the program's global libraries first, where GraphicsMagick or ImageMagick 6
 * may have the same names. Deep binding avoids them, but passes over a replaced malloc too, and
 * sanitizers refuse it. Binding at once keeps out a library that is opened later. */
static int binding_mode(void)
{
    int mode = RTLD_NOW | RTLD_LOCAL;
#ifdef RTLD_DEEPBIND
    const uintptr_t global = (uintptr_t)dlsym(RTLD_DEFAULT, "CloneImage");
    if (global && global != (uintptr_t)l2_magickcore.CloneImage)
        mode |= RTLD_DEEPBIND;
#endif
    return mode;
}

static void name_flavour(char *flavour, size_t size)
{
    (void)snprintf(flavour, size, "%s%s", l2_magickcore.GetMagickQuantumDepth(NULL),
                   strstr(l2_magickcore.GetMagickFeatures(), "HDRI") ? "HDRI" : "");
}

/* Returns NULL if there is no adapter of this release. If the library is missing, dlerror says why.
 */
static const l2_adapter *load_adapter(void)
{
    const l2_adapter *table = atomic_load(&adapter);
    if (table)
        return table;
    char flavour[32], file[64];
    name_flavour(flavour, sizeof flavour);
    (void)snprintf(file, sizeof file, "libl2opt-magick-%s.so.0", flavour);
    void *library = l2_open_beside(&adapter, file, binding_mode());
    if (!library)
        return NULL;
    table = dlsym(library, L2_ADAPTER_SYMBOL);
    if (!table || strcmp(table->release, PACKAGE_VERSION) != 0) {
        atomic_store(&is_of_other_release, true);
        return NULL;
    }
    table->set_first_process(l2_first_process);
    atomic_store(&adapter, table);
    return table;
}

const l2_adapter *l2_get_adapter(const char *purpose, ExceptionType severity,
                                 ExceptionInfo *exception)
{
    const l2_adapter *table = load_adapter();
    if (table || !exception)
        return table;
    const char *cause = atomic_load(&is_of_other_release) ? "it is of another release" : dlerror();
    char flavour[32];
    name_flavour(flavour, sizeof flavour);
    L2_HANDLER_THROW(exception, severity,
                     "%.60s needs the plugin built for this ImageMagick, which is %s; "
                     "`l2opt doctor' says how to install it (%s)",
                     purpose, flavour, cause);
    return NULL;
}

l2_outcome l2_without_adapter(void)
{
    static _Thread_local char reason[128];
    char flavour[32];
    name_flavour(flavour, sizeof flavour);
    (void)snprintf(reason, sizeof reason, "the plugin for %s is %s; see `l2opt doctor'", flavour,
                   atomic_load(&is_of_other_release) ? "of another release" : "not installed");
    return l2_declined(reason);
}

void L2OptPrivateOwnProcess1(void)
{
    if (!l2_magickcore.AcquireExceptionInfo)
        return;
    l2_first_process = getpid();
    const l2_adapter *table = load_adapter();
    if (table)
        table->set_first_process(l2_first_process);
}

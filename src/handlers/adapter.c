#include "handlers/adapter.h"

#include "handlers/exports.h"
#include "handlers/magickcore.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef __typeof__(L2OptPrivateFind) find_function;
static _Atomic(find_function *) adapter;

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

static void name_flavour(char *flavour, size_t size)
{
    (void)snprintf(flavour, size, "%s%s", l2_magickcore.GetMagickQuantumDepth(NULL),
                   strstr(l2_magickcore.GetMagickFeatures(), "HDRI") ? "HDRI" : "");
}

static void tell_first_process(find_function *find)
{
    l2_process_function *set = (l2_process_function *)find(L2_SET_FIRST_PROCESS);
    if (set)
        set(l2_first_process);
}

/* If it is NULL, dlerror says why. */
static find_function *load_adapter(void)
{
    find_function *find = atomic_load(&adapter);
    if (find)
        return find;
    char flavour[32], file[64];
    name_flavour(flavour, sizeof flavour);
    (void)snprintf(file, sizeof file, "libl2opt-magick-%s.so.0", flavour);
    void *library = open_beside_handlers(file);
    if (!library)
        library = dlopen(file, binding_mode());
    find = library ? (find_function *)(uintptr_t)dlsym(library, L2_FIND_SYMBOL) : NULL;
    if (find) {
        tell_first_process(find);
        atomic_store(&adapter, find);
    }
    return find;
}

l2_any_function *l2_find_in_adapter(const char *name, const char *purpose, ExceptionType severity,
                                    ExceptionInfo *exception)
{
    find_function *find = load_adapter();
    l2_any_function *function = find ? find(name) : NULL;
    if (function || !exception)
        return function;
    const char *cause = find ? "it is of another release" : dlerror();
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
                   atomic_load(&adapter) ? "of another release" : "not installed");
    return l2_declined(reason);
}

void L2OptPrivateOwnProcess1(void)
{
    if (!l2_magickcore.AcquireExceptionInfo)
        return;
    l2_first_process = getpid();
    find_function *find = load_adapter();
    if (find)
        tell_first_process(find);
}

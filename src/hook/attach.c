#undef _FORTIFY_SOURCE /* see local.am */
#include "hook/attach.h"

#include "hook/redirect.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int has_library_come(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    static atomic_size_t loads_seen;
    *(bool *)context = atomic_exchange(&loads_seen, info->dlpi_adds) != info->dlpi_adds;
    return 1;
}

/* The program itself, which has no name here, would call its own copy directly. Version 6 and
 * GraphicsMagick have no pixel channels. */
static int find_magickcore(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    l2_object *object = context;
    *object = l2_object_of(info);
    return *info->dlpi_name && l2_find_function(object, "MagickCoreGenesis") &&
           l2_find_function(object, "SetPixelChannelMask");
}

static uintptr_t address_of(const void *library, const char *name)
{
    const l2_symbol *symbol = l2_find_function(library, name);
    return symbol ? ((const l2_object *)library)->base + symbol->st_value : 0;
}

/* By this hook, or by another copy of it. */
static bool is_redirected(const l2_object *magickcore)
{
    return !l2_segment_at(magickcore, PT_LOAD, address_of(magickcore, "ResizeImage"));
}

static void *open_beside_hook(void)
{
    Dl_info hook;
    char *own = dladdr(L2_HANDLERS_FILE, &hook) ? realpath(hook.dli_fname, NULL) : NULL;
    char *path = own ? malloc(strlen(own) + sizeof L2_HANDLERS_FILE) : NULL;
    void *library = NULL;
    if (path) {
        memcpy(path, own, strlen(own) + 1);
        memcpy(strrchr(path, '/') + 1, L2_HANDLERS_FILE, sizeof L2_HANDLERS_FILE);
        library = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    }
    free(path);
    free(own);
    return library;
}

static __typeof__(L2OptPrivateHandlers1) *load_handlers(void)
{
    void *library = open_beside_hook();
    if (!library)
        library = dlopen(L2_HANDLERS_FILE, RTLD_LAZY | RTLD_LOCAL);
    __typeof__(L2OptPrivateHandlers1) *prepare = NULL;
    *(void **)&prepare = library ? dlsym(library, L2_HANDLERS_SYMBOL) : NULL;
    if (!prepare)
        (void)fprintf(stderr, "l2opt: the plugin is off, as it is not fully installed: %s\n",
                      dlerror());
    return prepare;
}

static void attach_to_magickcore(pid_t first_process)
{
    static bool lacks_handlers;
    l2_object magickcore;
    if (lacks_handlers || !dl_iterate_phdr(find_magickcore, &magickcore) ||
        is_redirected(&magickcore))
        return;
    __typeof__(L2OptPrivateHandlers1) *prepare = load_handlers();
    lacks_handlers = !prepare;
    const l2_redirection *list = prepare ? prepare(address_of, &magickcore, first_process) : NULL;
    if (list)
        l2_redirect(&magickcore, list);
}

void l2_attach(void)
{
    static pid_t first_process;
    /* Loading the handlers leads back here. */
    static atomic_flag is_busy = ATOMIC_FLAG_INIT;
    if (atomic_flag_test_and_set(&is_busy))
        return;
    const int callers_errno = errno;
    if (!first_process)
        first_process = getpid();
    bool has_come = false;
    dl_iterate_phdr(has_library_come, &has_come);
    if (has_come)
        attach_to_magickcore(first_process);
    errno = callers_errno;
    atomic_flag_clear(&is_busy);
}

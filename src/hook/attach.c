#undef _FORTIFY_SOURCE /* see local.am */
#include "hook/attach.h"

#include "hook/redirect.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static int has_library_come(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    static atomic_size_t loads_seen;
    *(bool *)context = atomic_exchange(&loads_seen, info->dlpi_adds) != info->dlpi_adds;
    return 1;
}

typedef struct search {
    const char *functions[2]; /* that together tell the library */
    l2_object found;
} search;

/* The program itself, which has no name here, would call its own copy directly. */
static int find_library(struct dl_phdr_info *info, size_t size, void *context)
{
    (void)size;
    search *s = context;
    s->found = l2_object_of(info);
    return *info->dlpi_name && l2_find_function(&s->found, s->functions[0]) &&
           l2_find_function(&s->found, s->functions[1]);
}

static uintptr_t address_of(const void *library, const char *name)
{
    const l2_symbol *symbol = l2_find_function(library, name);
    return symbol ? ((const l2_object *)library)->base + symbol->st_value : 0;
}

/* By this hook, or by another copy of it. */
static bool is_redirected(const l2_object *library, const char *function)
{
    return !l2_segment_at(library, PT_LOAD, address_of(library, function));
}

static void *handlers;

static __typeof__(L2OptPrivateHandlers1) *load_handlers(void)
{
    handlers = l2_open_beside(&handlers, L2_HANDLERS_FILE, RTLD_LAZY | RTLD_LOCAL);
    __typeof__(L2OptPrivateHandlers1) *prepare = NULL;
    *(void **)&prepare = handlers ? dlsym(handlers, L2_HANDLERS_SYMBOL) : NULL;
    if (!prepare)
        (void)fprintf(stderr, "l2opt: the plugin is off, as it is not fully installed: %s\n",
                      dlerror());
    return prepare;
}

static void attach_to_magickcore(pid_t first_process)
{
    static bool lacks_handlers;
    /* Version 6 and GraphicsMagick have no pixel channels. */
    search s = {.functions = {"MagickCoreGenesis", "SetPixelChannelMask"}};
    if (lacks_handlers || !dl_iterate_phdr(find_library, &s) ||
        is_redirected(&s.found, "ResizeImage"))
        return;
    __typeof__(L2OptPrivateHandlers1) *prepare = load_handlers();
    lacks_handlers = !prepare;
    const l2_redirection *list = prepare ? prepare(address_of, &s.found, first_process) : NULL;
    if (list)
        l2_redirect(&s.found, list);
}

static void attach_to_magickwand(void)
{
    /* Nor have they the magick command. */
    search s = {.functions = {L2_WAND_FUNCTION, "MagickImageCommand"}};
    if (!handlers || !dl_iterate_phdr(find_library, &s) ||
        is_redirected(&s.found, L2_WAND_FUNCTION))
        return;
    __typeof__(L2OptPrivateWandHandlers1) *prepare = NULL;
    *(void **)&prepare = dlsym(handlers, L2_WAND_HANDLERS_SYMBOL);
    const l2_redirection *list = prepare ? prepare(address_of, &s.found) : NULL;
    if (list)
        l2_redirect(&s.found, list);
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
    if (has_come) {
        attach_to_magickcore(first_process);
        attach_to_magickwand();
    }
    errno = callers_errno;
    atomic_flag_clear(&is_busy);
}

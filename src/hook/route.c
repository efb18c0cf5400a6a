/* Finds the function that a call would have reached without the hook. */
#include "hook/host.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdio.h>

#define DESCRIBE(name) {#name, (l2_any_function *)l2_hook_##name},
static const struct {
    const char *name;
    l2_any_function *handler;
} symbols[] = {L2_HOOKED(DESCRIBE)};

static bool is_ours(const void *function)
{
    Dl_info theirs, ours;
    return dladdr(function, &theirs) && dladdr(symbols, &ours) &&
           theirs.dli_fbase == ours.dli_fbase;
}

/* A library that has the symbol is left open, so that routes to it stay good. */
static void *find_in(const char *path, const char *name)
{
    void *library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    void *function = library ? dlsym(library, name) : NULL;
    if (function && !is_ours(function))
        return function;
    if (library)
        dlclose(library);
    return NULL;
}

typedef struct listing {
    size_t skip;
    char path[PATH_MAX];
} listing;

static int copy_path(struct dl_phdr_info *object, size_t size, void *context)
{
    (void)size;
    listing *list = context;
    if (list->skip--)
        return 0;
    (void)snprintf(list->path, sizeof list->path, "%s", object->dlpi_name);
    return 1;
}

/* A library opened with RTLD_LOCAL, as Python opens MagickWand, is outside the global search order.
 * Its caller's dependencies hold it; after a tail call, some loaded library's do. */
static void *find_local(const char *name, const void *caller)
{
    Dl_info where;
    void *function = dladdr(caller, &where) ? find_in(where.dli_fname, name) : NULL;
    for (size_t i = 0; !function; i++) {
        listing list = {.skip = i};
        if (!dl_iterate_phdr(copy_path, &list))
            break;
        function = find_in(list.path, name);
    }
    return function;
}

static uintptr_t nothing_to_call(void)
{
    return 0;
}

static l2_any_function *target_for(l2_symbol symbol, void *function)
{
    if (!function)
        return (l2_any_function *)nothing_to_call;
    return l2_is_in_host(function) ? symbols[symbol].handler : (l2_any_function *)function;
}

l2_any_function *l2_route(l2_symbol symbol, const void *caller)
{
    static _Atomic(l2_any_function *) global_routes[L2_SYMBOL_COUNT];
    l2_any_function *target = atomic_load(&global_routes[symbol]);
    if (target)
        return target;

    static _Thread_local struct local_route {
        const void *caller;
        l2_symbol symbol;
        l2_any_function *target;
    } local_routes[61];
    struct local_route *local =
        &local_routes[(uintptr_t)caller % (sizeof local_routes / sizeof *local_routes)];
    if (local->caller == caller && local->symbol == symbol)
        return local->target;

    const int callers_errno = errno;
    void *next = dlsym(RTLD_NEXT, symbols[symbol].name);
    target = target_for(symbol, next ? next : find_local(symbols[symbol].name, caller));
    if (next)
        atomic_store(&global_routes[symbol], target);
    else
        *local = (struct local_route){caller, symbol, target};
    (void)dlerror();
    errno = callers_errno;
    return target;
}

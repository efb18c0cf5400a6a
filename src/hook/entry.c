/* When the hook looks for MagickCore: as it starts, and whenever the program opens a library.
 *
 * The loader tells only an auditor of new libraries, and a preloaded library cannot become one.
 * Wrapping dlopen would change what it finds, as glibc searches the run path of whoever calls it.
 * But glibc's start-up code in every library calls __gmon_start__, if something defines that, after
 * relocation and before the library's constructors. It is meant for profilers, and is the one name
 * that the hook exports. */
#include "hook/attach.h"

#include "config.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <unistd.h>

static bool has_started;

__attribute__((constructor)) static void start(void)
{
    has_started = true;
    l2_attach();
}

#ifdef L2_LIBRARIES_CALL_GMON_START

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void __gmon_start__(void);

/* Other libraries start before this one. The C library has started once it has set `environ`. */
__attribute__((no_sanitize("address"))) void __gmon_start__(void)
{
#ifdef __SANITIZE_ADDRESS__
    const bool can_run = has_started;
#else
    const bool can_run = has_started || environ;
#endif
    if (can_run)
        l2_attach();
}

#else

/* As with musl, whose dlopen does not depend on its caller. */
void *dlopen(const char *file, int mode)
{
    __typeof__(dlopen) *next = NULL;
    *(void **)&next = dlsym(RTLD_NEXT, "dlopen");
    void *library = next(file, mode);
    if (library && has_started)
        l2_attach();
    return library;
}

#endif

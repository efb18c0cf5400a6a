/* PHP opens its extensions with RTLD_DEEPBIND. Imagick, and the MagickWand that it brings in, would
 * then call MagickCore directly and pass the hook by. So that one file is opened without the flag.
 */
#include <dlfcn.h>
#include <string.h>

#ifdef RTLD_DEEPBIND

typedef void *dlopen_function(const char *file, int flags);

__attribute__((noinline)) static dlopen_function *next_dlopen(void)
{
    dlopen_function *next = NULL;
    *(void **)&next = dlsym(RTLD_NEXT, "dlopen");
    return next;
}

/* dlopen searches the run path of whoever it returns to, so this must end in a jump, not a call. */
#ifdef __clang__
#define JUMPS
#define JUMP __attribute__((musttail))
#else
#define JUMPS __attribute__((optimize("O2"), no_sanitize("address", "thread", "undefined")))
#define JUMP
#endif

JUMPS __attribute__((visibility("default"))) void *dlopen(const char *file, int mode)
{
    const char *name = file && (mode & RTLD_DEEPBIND) ? strrchr(file, '/') : NULL;
    if (name && strcmp(name, "/imagick.so") == 0)
        mode &= ~RTLD_DEEPBIND;
    JUMP return next_dlopen()(file, mode);
}

#endif

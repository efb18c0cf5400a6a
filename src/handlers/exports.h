/* What the hook calls in this library, which it loads when MagickCore 7 appears. Not for other
 * programs. */
#ifndef L2_HANDLERS_EXPORTS_H
#define L2_HANDLERS_EXPORTS_H

#include <stdint.h>
#include <sys/types.h>

typedef struct l2_redirection {
    const char *name;
    uintptr_t original, replacement;
} l2_redirection;

/* The address of a library's function, or 0. */
typedef uintptr_t l2_find_address(const void *library, const char *name);

/* Prepares the handlers for this MagickCore, and lists them, ending with an entry that has no name.
 * NULL if it is not one that they can serve. `first_process` is the one in which the hook started,
 * before any fork. The name changes with the signature, as a running process keeps its old hook. */
const l2_redirection *L2OptPrivateHandlers1(l2_find_address *find, const void *magickcore,
                                            pid_t first_process);
#define L2_HANDLERS_SYMBOL "L2OptPrivateHandlers1"

#endif

/* What the hook and the batch server call in this library, which the hook loads when MagickCore 7
 * appears. Not for other programs. */
#ifndef L2_HANDLERS_EXPORTS_H
#define L2_HANDLERS_EXPORTS_H

#include <stdint.h>
#include <sys/types.h>

#define L2_HANDLERS_FILE "libl2opt-handlers.so.0"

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

/* Prepares and lists the handlers for a MagickWand. Call it after that for its MagickCore. */
const l2_redirection *L2OptPrivateWandHandlers1(l2_find_address *find, const void *magickwand);
#define L2_WAND_HANDLERS_SYMBOL "L2OptPrivateWandHandlers1"
#define L2_WAND_FUNCTION "MagickCommandGenesis"

/* For a process that has never started a thread, and its children: loads the adapter now, and lets
 * it use threads here, although this process may have come from a fork. */
void L2OptPrivateOwnProcess1(void);
#define L2_OWN_PROCESS_SYMBOL "L2OptPrivateOwnProcess1"

#endif

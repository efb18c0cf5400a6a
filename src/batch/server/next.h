/* For the files that stand in front of the C library. It must come before any other header: their
 * functions must have the library's own names, which these settings would change. */
#ifndef L2_BATCH_NEXT_H
#define L2_BATCH_NEXT_H

#undef _FILE_OFFSET_BITS
#undef _FORTIFY_SOURCE
#undef _TIME_BITS

#include <dlfcn.h>
#include <stdint.h>

/* Declares `next`, the C library's function of that name. */
#define FIND_NEXT(name)                               \
    static _Atomic uintptr_t address;                 \
    if (!address)                                     \
        address = (uintptr_t)dlsym(RTLD_NEXT, #name); \
    __typeof__(name) *const next = (__typeof__(name) *)address

#endif

/* The exported symbols.
 *
 * A preloaded hook also gets the calls meant for ImageMagick 6, GraphicsMagick, or any library that
 * has a ResizeImage of its own, and those take other arguments. So an entry assumes no signature:
 * it hands on every register that can carry an argument, and jumps. */
#include "hook/symbols.h"

#include <stdint.h>

#define PARAMETERS                                                                             \
    uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d, uintptr_t e, uintptr_t f, uintptr_t g, \
        uintptr_t h, double p, double q, double r, double s, double t, double u, double v,     \
        double w
#define ARGUMENTS a, b, c, d, e, f, g, h, p, q, r, s, t, u, v, w

typedef uintptr_t forwarded_function(PARAMETERS);

#define ENTRY(name)                                                                        \
    forwarded_function name;                                                               \
    uintptr_t name(PARAMETERS)                                                             \
    {                                                                                      \
        l2_any_function *target = l2_route(L2_SYMBOL_##name, __builtin_return_address(0)); \
        return ((forwarded_function *)target)(ARGUMENTS);                                  \
    }

L2_HOOKED(ENTRY)

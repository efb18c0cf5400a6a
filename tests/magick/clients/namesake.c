/* A library that has nothing to do with ImageMagick, but whose functions have the same names. The
 * hook must pass every argument on, whatever its kind. */
#include <stdio.h>

#define PARAMETERS long a, long b, long c, long d, long e, long f, long on_stack, double x, double y
#define NAMESAKE(name)                                                                     \
    double name(PARAMETERS);                                                               \
    double name(PARAMETERS)                                                                \
    {                                                                                      \
        return (double)(a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * on_stack) + x * y; \
    }

/* The test defines NAMES as a list of X(name), from the symbols that the hook exports. */
#ifndef NAMES
#define NAMES X(ResizeImage)
#endif

#define X NAMESAKE
NAMES
#undef X

int main(void)
{
#define X(name) printf("%s %g\n", #name, name(1, 2, 3, 4, 5, 6, 7, 0.5, 3));
    NAMES
    return 0;
}

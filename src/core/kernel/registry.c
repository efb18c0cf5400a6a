/* The list of kernels. To add one, write its taps function and give it a line here. */
#include "kernel/kernel.h"

#include <math.h>

/* clang-format off */
#define SUPPORTS_FROM_2(X) \
    X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) \
    X(18) X(19) X(20) X(21) X(22) X(23) X(24) X(25) X(26) X(27) X(28) X(29) X(30) X(31) X(32)
#define OPTIMAL(L) {"L2Opt" #L, L, l2_optimal_taps},
#define PHOTO(L) {"L2Photo" #L, L, l2_photo_taps},

static const l2opt_kernel kernels[] = {
    OPTIMAL(1) SUPPORTS_FROM_2(OPTIMAL)
    SUPPORTS_FROM_2(PHOTO)
    {"Linear", 1, l2_piecewise_taps},
    {"Keys", 2, l2_piecewise_taps},
    {"Cubic3", 3, l2_piecewise_taps},
};

static const l2_family families[] = {
    {"L2Opt", 1},
    {"L2Photo", 2},
};
/* clang-format on */

/* What follows `prefix` in `text`, or NULL if it does not start so. */
static const char *after_prefix(const char *text, const char *prefix)
{
    for (; *prefix; prefix++, text++)
        if (l2_lower_case(*text) != l2_lower_case(*prefix))
            return NULL;
    return text;
}

bool l2_is_same_name(const char *typed, const char *name)
{
    const char *rest = after_prefix(typed, name);
    return rest && !*rest;
}

const l2opt_kernel *l2opt_kernel_at(size_t index)
{
    return index < sizeof kernels / sizeof *kernels ? &kernels[index] : NULL;
}

const l2opt_kernel *l2opt_kernel_find(const char *name)
{
    for (size_t i = 0; name && l2opt_kernel_at(i); i++)
        if (l2_is_same_name(name, kernels[i].name))
            return &kernels[i];
    return NULL;
}

const l2_family *l2_family_at(size_t index)
{
    return index < sizeof families / sizeof *families ? &families[index] : NULL;
}

const l2_family *l2_family_of(const char *name)
{
    for (size_t i = 0; l2_family_at(i); i++)
        if (after_prefix(name, families[i].name))
            return &families[i];
    return NULL;
}

const l2opt_kernel *l2_family_member(const l2_family *family, size_t support)
{
    for (size_t i = 0; l2opt_kernel_at(i); i++)
        if (kernels[i].support == support && after_prefix(kernels[i].name, family->name))
            return &kernels[i];
    return NULL;
}

const l2opt_kernel *l2_kernel_or_default_member(const char *name)
{
    const l2_family *family = l2_family_of(name);
    return family && !*after_prefix(name, family->name)
               ? l2_family_member(family, L2_DEFAULT_SUPPORT)
               : l2opt_kernel_find(name);
}

const char *l2opt_kernel_name(const l2opt_kernel *kernel)
{
    return kernel ? kernel->name : NULL;
}

size_t l2opt_kernel_support(const l2opt_kernel *kernel)
{
    return kernel ? kernel->support : 0;
}

double l2opt_kernel_value(const l2opt_kernel *kernel, double x)
{
    if (!kernel || isnan(x))
        return NAN;
    x = fabs(x);
    if (x >= (double)kernel->support)
        return 0;
    double taps[2 * L2_MAX_SUPPORT];
    const size_t whole = (size_t)x;
    kernel->taps(kernel->support, x - (double)whole, taps);
    return taps[kernel->support - 1 - whole];
}

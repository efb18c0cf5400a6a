/* The list of kernels, ours and ImageMagick's. To add one of ours, write its taps function and give
 * it a line here. */
#include "kernel/kernel.h"

#include "kernel/edit_distance.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* clang-format off */
#define SUPPORTS_FROM_2(X) \
    X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) \
    X(18) X(19) X(20) X(21) X(22) X(23) X(24) X(25) X(26) X(27) X(28) X(29) X(30) X(31) X(32)
#define OPTIMAL(L) {"L2Opt" #L, L, l2_optimal_taps, .summary = "the nearest to sinc for its support"},
#define PHOTO(L) {"L2Photo" #L, L, l2_photo_taps, .summary = "made for photographs"},

static const l2opt_kernel kernels[] = {
    /* Ours come first. A new one goes after them, as programs may keep an index. */
    OPTIMAL(1) SUPPORTS_FROM_2(OPTIMAL)
    SUPPORTS_FROM_2(PHOTO)
    {"Linear", 1, l2_piecewise_taps, .summary = "piecewise linear, of support 1"},
    {"Keys", 2, l2_piecewise_taps, .summary = "piecewise cubic, of support 2"},
    {"Cubic3", 3, l2_piecewise_taps, .summary = "piecewise cubic, of support 3"},
    {"L2Edge", 3, l2_photo_taps, "L2Photo3, but it enlarges along edges", .follows_edges = true},

    {"Point", .stock = {l2_box, 0, .extent = INFINITY}},
    {"Box", .stock = {l2_box, 0.5, .extent = INFINITY}},
    {"Triangle", .stock = {l2_triangle, 1, 1, .extent = 1}},
    {"Quadratic", .stock = {l2_quadratic, 1.5, 1.5, .extent = 1.5}},
    {"Gaussian", .stock = {l2_gaussian, 2, 1.5, .extent = INFINITY}},
    {"Lagrange", .stock = {l2_lagrange, 2, 1, .extent = INFINITY}},
    {"CubicSpline", .stock = {l2_natural_spline, 2, 0.5, .extent = 4}},
    {"MagicKernelSharp2013", .stock = {l2_magic_sharp_2013, 2.5, 1, .extent = 2.5}},
    {"MagicKernelSharp2021", .stock = {l2_magic_sharp_2021, 4.5, 1, .extent = 4.5}},
    {"Sinc", .stock = {l2_sinc_shape, L2_SINC_LOBES, 1, .extent = INFINITY}},
    {"SincFast", .stock = {l2_sinc_shape, L2_SINC_LOBES, 1, .extent = INFINITY}},
    {"Jinc", .stock = {l2_jinc, 3, 1.2196698912665045, .extent = INFINITY}},

    {"Hermite", .stock = {l2_cubic, 1, 1, 2, .b = 0, .c = 0}},
    {"Catrom", .stock = {l2_cubic, 2, 1, 2, .b = 0, .c = 0.5}},
    {"Mitchell", .stock = {l2_cubic, 2, 8.0 / 7, 2, .b = 1.0 / 3, .c = 1.0 / 3}},
    {"Cubic", .stock = {l2_cubic, 2, 2, 2, .b = 1, .c = 0}},
    {"Spline", .stock = {l2_cubic, 2, 2, 2, .b = 1, .c = 0}},
    {"Robidoux", .stock = {l2_cubic, 2, 1.1685777620836932, 2,
        .b = 0.37821575509399867, .c = 0.31089212245300067}},
    {"RobidouxSharp", .stock = {l2_cubic, 2, 1.105822933719019, 2,
        .b = 0.2620145123990142, .c = 0.3689927438004929}},

    {"Lanczos", .stock = {l2_sinc_shape, 3, .first_zero = 1}},
    {"LanczosRadius", .stock = {l2_sinc_shape, 3, .first_zero = 1}},
    {"LanczosSharp", .stock = {l2_sinc_shape, 3, 1, .blur = 0.9812505644269356}},
    {"Lanczos2", .stock = {l2_sinc_shape, 2, .first_zero = 1}},
    {"Lanczos2Sharp", .stock = {l2_sinc_shape, 2, 1, .blur = 0.9549963639785485}},
    {"Cosine", .stock = {l2_cosine, 3, .first_zero = 1}},
    {"Welch", .stock = {l2_welch, 3, .first_zero = 1}},
    {"Bartlett", .stock = {l2_triangle, L2_SINC_LOBES, .first_zero = 1}},
    {"Blackman", .stock = {l2_blackman, L2_SINC_LOBES, .first_zero = 1}},
    {"Bohman", .stock = {l2_bohman, L2_SINC_LOBES, .first_zero = 1}},
    {"Hamming", .stock = {l2_hamming, L2_SINC_LOBES, .first_zero = 1}},
    {"Hann", .stock = {l2_hann, L2_SINC_LOBES, .first_zero = 1}},
    {"Kaiser", .stock = {l2_kaiser, L2_SINC_LOBES, .first_zero = 1}},
    {"Parzen", .stock = {l2_cubic, L2_SINC_LOBES, 2, .b = 1}},
};
#define KERNEL_COUNT (sizeof kernels / sizeof *kernels)

static const l2_family families[] = {
    {"L2Opt", 1},
    {"L2Photo", 2},
};
/* clang-format on */

const l2opt_kernel *l2opt_kernel_at(size_t index)
{
    return index < KERNEL_COUNT && kernels[index].taps ? &kernels[index] : NULL;
}

const l2opt_kernel *l2opt_kernel_find(const char *name)
{
    for (size_t i = 0; name && l2opt_kernel_at(i); i++)
        if (l2_is_same_name(name, kernels[i].name))
            return &kernels[i];
    return NULL;
}

const l2opt_kernel *l2_stock_kernel_find(const char *name)
{
    for (size_t i = KERNEL_COUNT; i-- && !kernels[i].taps;)
        if (strcmp(name, kernels[i].name) == 0)
            return &kernels[i];
    return NULL;
}

const l2opt_kernel *l2_nearest_kernel(const char *name)
{
    const l2opt_kernel *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; l2opt_kernel_at(i); i++) {
        const size_t edits = l2_edit_distance(name, l2opt_kernel_at(i)->name);
        if (edits < least) {
            least = edits;
            nearest = l2opt_kernel_at(i);
        }
    }
    return nearest;
}

const l2_family *l2_family_at(size_t index)
{
    return index < sizeof families / sizeof *families ? &families[index] : NULL;
}

const l2_family *l2_family_of(const char *name)
{
    for (size_t i = 0; l2_family_at(i); i++)
        if (l2_after_prefix(name, families[i].name))
            return &families[i];
    return NULL;
}

const l2opt_kernel *l2_family_member(const l2_family *family, size_t support)
{
    for (size_t i = 0; l2opt_kernel_at(i); i++)
        if (kernels[i].support == support && l2_after_prefix(kernels[i].name, family->name))
            return &kernels[i];
    return NULL;
}

const l2opt_kernel *l2_kernel_or_default_member(const char *name)
{
    const l2_family *family = l2_family_of(name);
    return family && !*l2_after_prefix(name, family->name)
               ? l2_family_member(family, L2_DEFAULT_SUPPORT)
               : l2opt_kernel_find(name);
}

l2_kernel_group l2_kernel_group_at(size_t index)
{
    for (size_t i = 0; l2opt_kernel_at(i); i++) {
        const l2_family *family = l2_family_of(kernels[i].name);
        const l2_kernel_group group = {
            &kernels[i], family ? l2_family_member(family, L2_MAX_SUPPORT) : &kernels[i]};
        if (!index--)
            return group;
        i = (size_t)(group.last - kernels);
    }
    return (l2_kernel_group){0};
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

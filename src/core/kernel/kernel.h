/* A kernel is one record in the registry. */
#ifndef L2_KERNEL_H
#define L2_KERNEL_H

#include "kernel/names.h"
#include "kernel/shapes.h"
#include "l2opt.h"

#include <stdbool.h>

#define L2_PI 3.14159265358979323846
#define L2_STOCK_EPSILON 1e-12 /* ImageMagick's MagickEpsilon, which decides its ties */

enum {
    L2_MAX_SUPPORT = 32,
    L2_SINC_LOBES = 4,     /* of most of ImageMagick's windowed sincs */
    L2_DEFAULT_SUPPORT = 3 /* of a family that is named without one */
};

/* Writes the 2L weights of one phase, 0 <= phase < 1: taps[j + L - 1] = h(j - phase) for
 * j = 1 - L ... L. The least-squares kernels are defined a phase at a time, so this is their
 * cheapest form. */
typedef void l2_taps_function(size_t support, double phase, double *taps);

/* The defaults of one of ImageMagick's filters, which its filter: settings can change. */
typedef struct l2_stock_definition {
    l2_shape *shape;
    double support;
    double first_zero; /* where the shape ends when it is used as a window */
    double extent;     /* 0 if the filter is a sinc, with the shape for its window */
    double b, c;       /* of a cubic */
    double blur;       /* 0 for none */
} l2_stock_definition;

struct l2opt_kernel {
    const char *name; /* as -filter takes it */
    /* Our kernels set the next four members, and ImageMagick's filters set only `stock`. */
    size_t support;
    l2_taps_function *taps;
    const char *summary; /* for l2opt --help */
    bool follows_edges;  /* when it enlarges an image: see kernel/edge.c */
    l2_stock_definition stock;
};

l2_taps_function l2_optimal_taps;   /* H_L, Eq. 7 */
l2_taps_function l2_photo_taps;     /* L2Photo, from support 2 */
l2_taps_function l2_piecewise_taps; /* Linear, Keys and Cubic3, Eq. 5 */

/* Kernels that are named by a prefix and their support, such as L2Opt3. */
typedef struct l2_family {
    const char *name;
    size_t least_support; /* the greatest is L2_MAX_SUPPORT */
} l2_family;

/* Lists the families: NULL once `index` is past the last. */
const l2_family *l2_family_at(size_t index);

/* Returns the family whose name is a prefix of `name`, in any letter case, or NULL. */
const l2_family *l2_family_of(const char *name);

/* Returns the family's kernel of this support, or NULL if it has none. */
const l2opt_kernel *l2_family_member(const l2_family *family, size_t support);

/* As l2opt_kernel_find, but a family's bare name gives its member of the default support. */
const l2opt_kernel *l2_kernel_or_default_member(const char *name);

/* Returns the filter that ImageMagick calls `name`, or NULL. The public calls know only our own
 * kernels. */
const l2opt_kernel *l2_stock_kernel_find(const char *name);

/* One entry in a list of kernels for users: a whole family, or a kernel that is in none. */
typedef struct l2_kernel_group {
    const l2opt_kernel *first, *last;
} l2_kernel_group;

/* Lists the groups: `first` and `last` are NULL once `index` is past the last. */
l2_kernel_group l2_kernel_group_at(size_t index);

/* The kernel whose name is the fewest edits from `name`, to suggest in a message. */
const l2opt_kernel *l2_nearest_kernel(const char *name);

#endif

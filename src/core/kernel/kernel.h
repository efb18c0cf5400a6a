/* A kernel is one record in the registry. */
#ifndef L2_KERNEL_H
#define L2_KERNEL_H

#include "l2opt.h"

#include <stdbool.h>

#define L2_PI 3.14159265358979323846

enum {
    L2_MAX_SUPPORT = 32,
    L2_DEFAULT_SUPPORT = 3 /* of a family that is named without one */
};

/* Writes the 2L weights of one phase, 0 <= phase < 1: taps[j + L - 1] = h(j - phase) for
 * j = 1 - L ... L. The least-squares kernels are defined a phase at a time, so this is their
 * cheapest form. */
typedef void l2_taps_function(size_t support, double phase, double *taps);

struct l2opt_kernel {
    const char *name;
    size_t support;
    l2_taps_function *taps;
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

/* The family whose name `name` starts with, in any letter case, or NULL. */
const l2_family *l2_family_of(const char *name);

/* NULL if the family has no kernel of that support. */
const l2opt_kernel *l2_family_member(const l2_family *family, size_t support);

/* As l2opt_kernel_find, but a family's bare name gives its member of the default support. */
const l2opt_kernel *l2_kernel_or_default_member(const char *name);

/* Whether the two are equal, in any letter case and any locale. */
bool l2_is_same_name(const char *typed, const char *name);

/* Levenshtein's distance, in any letter case, from the first 32 letters of `typed`. */
size_t l2_edit_distance(const char *typed, const char *name);

/* The kernel whose name is the fewest edits from `name`, to suggest in a message. */
const l2opt_kernel *l2_nearest_kernel(const char *name);

/* Not tolower: in a Turkish locale it would not match "LINEAR" with "Linear". */
static inline int l2_lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

#endif

/* Finds the kernel that a mistyped name most likely meant. */
#include "kernel/kernel.h"

#include "base/arithmetic.h"

#include <string.h>

enum {
    LETTERS_COMPARED = 32
};

size_t l2_edit_distance(const char *typed, const char *name)
{
    const size_t length = strnlen(typed, LETTERS_COMPARED);
    size_t edits[LETTERS_COMPARED + 1]; /* from each prefix of `typed` to `name` so far */
    for (size_t i = 0; i <= length; i++)
        edits[i] = i;
    for (; *name; name++) {
        size_t diagonal = edits[0]++;
        for (size_t i = 0; i < length; i++) {
            const size_t replaced = diagonal + (l2_lower_case(typed[i]) != l2_lower_case(*name));
            diagonal = edits[i + 1];
            edits[i + 1] = l2_min(replaced, l2_min(edits[i], diagonal) + 1);
        }
    }
    return edits[length];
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

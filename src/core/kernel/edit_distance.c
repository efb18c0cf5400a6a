#include "kernel/edit_distance.h"

#include "base/arithmetic.h"
#include "kernel/names.h"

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

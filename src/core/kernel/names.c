#include "kernel/names.h"

#include "base/arithmetic.h"

#include <string.h>

enum {
    LETTERS_COMPARED = 32
};

/* Not tolower: in a Turkish locale it would not match "LINEAR" with "Linear". */
static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

const char *l2_after_prefix(const char *text, const char *prefix)
{
    for (; *prefix; prefix++, text++)
        if (lower_case(*text) != lower_case(*prefix))
            return NULL;
    return text;
}

bool l2_is_same_name(const char *typed, const char *name)
{
    const char *rest = l2_after_prefix(typed, name);
    return rest && !*rest;
}

size_t l2_edit_distance(const char *typed, const char *name)
{
    const size_t length = strnlen(typed, LETTERS_COMPARED);
    size_t edits[LETTERS_COMPARED + 1]; /* from each prefix of `typed` to `name` so far */
    for (size_t i = 0; i <= length; i++)
        edits[i] = i;
    for (; *name; name++) {
        size_t diagonal = edits[0]++;
        for (size_t i = 0; i < length; i++) {
            const size_t replaced = diagonal + (lower_case(typed[i]) != lower_case(*name));
            diagonal = edits[i + 1];
            edits[i + 1] = l2_min(replaced, l2_min(edits[i], diagonal) + 1);
        }
    }
    return edits[length];
}

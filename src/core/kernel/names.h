/* Comparing the names of kernels and settings as users type them: in any letter case and locale. */
#ifndef L2_NAMES_H
#define L2_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Lowers ASCII letters only. In a Turkish locale, tolower would not match "LINEAR" with "Linear".
 */
static inline int l2_lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* What follows `prefix` in `text`, or NULL if it does not start so. */
const char *l2_after_prefix(const char *text, const char *prefix);

bool l2_is_same_name(const char *typed, const char *name);

#endif

/* Comparing the names of kernels and settings as users type them: in any letter case and locale. */
#ifndef L2_NAMES_H
#define L2_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* What follows `prefix` in `text`, or NULL if it does not start so. */
const char *l2_after_prefix(const char *text, const char *prefix);

bool l2_is_same_name(const char *typed, const char *name);

/* Levenshtein's distance, from the first 32 letters of `typed`. */
size_t l2_edit_distance(const char *typed, const char *name);

#endif

/* How far a misspelt name is from a known one, so that a message can suggest the nearest. */
#ifndef L2_EDIT_DISTANCE_H
#define L2_EDIT_DISTANCE_H

#include <stddef.h>

/* Levenshtein's distance from the first 32 letters of `typed` to `name`, in any letter case. */
size_t l2_edit_distance(const char *typed, const char *name);

#endif

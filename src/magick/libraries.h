/* Finds the libraries that ImageMagick's own code calls. The loader's search for a name could find
 * another copy, such as one that the program has opened since. */
#ifndef L2_LIBRARIES_H
#define L2_LIBRARIES_H

#include <stdbool.h>
#include <stdint.h>

/* A handle for dlsym on the library from which `function` was imported by the code that holds the
 * address `caller`. NULL if that is not yet bound. */
void *l2_open_bound_library(uintptr_t caller, const char *function);

/* Stores the address of the library's function at `pointer`. False if it has none such. */
bool l2_find_in_library(void *library, const char *function, void *pointer);

#endif

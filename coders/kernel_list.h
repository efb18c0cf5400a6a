/* The argument of L2PLOT: kernel names with commas between them. Free of ImageMagick. */
#ifndef L2_KERNEL_LIST_H
#define L2_KERNEL_LIST_H

#include "l2opt.h"

#include <stdbool.h>

enum {
    L2_MAX_PLOTTED = 12 /* as many as can be told apart by colour */
};

typedef struct l2_kernel_list {
    size_t count;
    const l2opt_kernel *kernels[L2_MAX_PLOTTED];
    char complaint[128]; /* why the text was refused */
} l2_kernel_list;

/* Spaces around a name are ignored. On success there is at least one kernel. */
bool l2_parse_kernel_list(const char *text, l2_kernel_list *list);

#endif

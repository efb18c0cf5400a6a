/* A kernel twice over: as the library's table, and as the model's formula. */
#ifndef TEST_WEIGHTS_H
#define TEST_WEIGHTS_H

#include <l2opt.h>
#include <reference/reference.h>

/* All zeros: L2Opt3 in its default table. */
typedef struct kernel_choice {
    const char *name;
    double (*custom)(double x, void *context); /* in place of the name */
    double support;                            /* of the custom function */
    size_t table_size;
    l2opt_lookup lookup;
} kernel_choice;

typedef struct weights {
    l2opt_table *table;
    ref_kernel *formula; /* seen through a table too, if the choice has a table size */
} weights;

weights weights_create(kernel_choice choice);
void weights_destroy(const weights *target);

#endif

/* Memory for tables, weights and scratch rows, under ImageMagick's limits and policy. */
#ifndef L2_BUDGET_H
#define L2_BUDGET_H

#include "base/allocate.h"

#include <stdatomic.h>

typedef struct l2_budget {
    l2_allocator allocator;
    atomic_size_t overdraft; /* bytes in use that the memory limit had no room for */
} l2_budget;

void l2_budget_init(l2_budget *budget);

#endif

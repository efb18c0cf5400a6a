/* The table of L2Edge. */
#ifndef L2_KERNEL_EDGE_H
#define L2_KERNEL_EDGE_H

#include "base/doubling.h"

/* Returns L2Edge's weights, which are computed on first use and kept. */
const l2_edge_table *l2_get_edge_table(void);

#endif

/* Making a kernel's table takes longer than resizing an icon, so the first few are kept. */
#ifndef L2_TABLES_H
#define L2_TABLES_H

#include "l2opt.h"

/* The kernel's default table, which lasts as long as the library. NULL if it is not among those
 * that are kept. Safe in any thread, and after a fork. */
const l2opt_table *l2_kept_table(const l2opt_kernel *kernel);

#endif

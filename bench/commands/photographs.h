/* Real photographs, for the cases whose time or size depends on the picture. */
#ifndef BENCH_COMMANDS_PHOTOGRAPHS_H
#define BENCH_COMMANDS_PHOTOGRAPHS_H

#include <stdbool.h>

/* Has stock write a mosaic of BENCH_WIDTH x BENCH_HEIGHT, unless the file is there. If there are no
 * photographs, prints the current case as skipped, and is false. */
bool make_photographs(const char *file);

#endif

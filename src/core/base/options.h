/* Checks on the arguments that every public resampling call shares. */
#ifndef L2_OPTIONS_H
#define L2_OPTIONS_H

#include "l2opt.h"

#define L2_LEAST_BLUR 0.01
#define L2_GREATEST_BLUR 100.0

/* Checks the table and the options, which may be NULL, and fills in the defaults. */
l2opt_status l2_resolve_options(const l2opt_table *table, const l2opt_options_ex *given,
                                l2opt_options_ex *options);

#endif

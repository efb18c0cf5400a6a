/* Checks on the arguments that every public resampling call shares. */
#ifndef L2_OPTIONS_H
#define L2_OPTIONS_H

#include "l2opt.h"

#define L2_LEAST_BLUR 0.01
#define L2_GREATEST_BLUR 100.0

/* Fills in the defaults. */
static inline l2opt_status l2_resolve_options(const l2opt_table *table, const l2opt_options *given,
                                              l2opt_options *options)
{
    *options = given ? *given : (l2opt_options){0};
    if (!table || (unsigned)options->edge > L2OPT_EDGE_MIRROR)
        return L2OPT_ERROR_ARGUMENT;
    if (options->blur == 0)
        options->blur = 1;
    return options->blur >= L2_LEAST_BLUR && options->blur <= L2_GREATEST_BLUR ? L2OPT_OK
                                                                               : L2OPT_ERROR_BLUR;
}

static inline size_t l2_magnitude(ptrdiff_t stride)
{
    return stride < 0 ? -(size_t)stride : (size_t)stride;
}

#endif

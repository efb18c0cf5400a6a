#include "base/options.h"

#include <stdbool.h>

l2opt_status l2_resolve_options(const l2opt_table *table, const l2opt_options_ex *given,
                                l2opt_options_ex *options)
{
    if (given && given->size != sizeof *given)
        return L2OPT_ERROR_OPTIONS;
    *options = given ? *given : (l2opt_options_ex){0};
    if (options->flags & ~L2OPT_LINEAR_LIGHT)
        return L2OPT_ERROR_OPTIONS;
    if (!table || (unsigned)options->edge > L2OPT_EDGE_MIRROR ||
        !(options->antiring >= 0 && options->antiring <= 1))
        return L2OPT_ERROR_ARGUMENT;
    options->antiring = (float)options->antiring; /* what rounds to 0 is off */
    if (options->blur == 0)
        options->blur = 1;
    const bool in_range = options->blur >= L2_LEAST_BLUR && options->blur <= L2_GREATEST_BLUR;
    return in_range ? L2OPT_OK : L2OPT_ERROR_BLUR;
}

#include "base/options.h"

#include "base/arithmetic.h"

#include <stdbool.h>
#include <string.h>

#define END_OF(field) (offsetof(l2opt_options_ex, field) + sizeof((l2opt_options_ex){0}.field))

enum {
    FIRST_VERSION_BYTES = END_OF(background),
    MOST_BYTES = 4096 /* more is a size that was never set */
};

/* A later option placed in padding would be read from a program that never set it. Name the last
 * field here. */
_Static_assert(sizeof(l2opt_options_ex) == END_OF(flags), "the options end in padding");

static bool copy_known_options(const l2opt_options_ex *given, l2opt_options_ex *options)
{
    if (given->size < FIRST_VERSION_BYTES || given->size > MOST_BYTES)
        return false;
    for (size_t i = sizeof *options; i < given->size; i++)
        if (((const unsigned char *)given)[i])
            return false;
    memcpy(options, given, l2_min(given->size, sizeof *options));
    return true;
}

l2opt_status l2_resolve_options(const l2opt_table *table, const l2opt_options_ex *given,
                                l2opt_options_ex *options)
{
    *options = (l2opt_options_ex){0};
    if (given && !copy_known_options(given, options))
        return L2OPT_ERROR_OPTIONS;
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

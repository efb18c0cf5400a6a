/* The public calls that take l2opt_options. Each calls its _ex form. */
#include "l2opt.h"

static l2opt_options_ex extend(const l2opt_options *options)
{
    const l2opt_options given = options ? *options : (l2opt_options){0};
    return (l2opt_options_ex){.size = sizeof(l2opt_options_ex),
                              .blur = given.blur,
                              .edge = given.edge,
                              .background = given.background};
}

l2opt_status l2opt_resize(const l2opt_image *source, const l2opt_image *result,
                          const l2opt_table *table, const l2opt_options *options)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_resize_ex(source, result, table, &extended);
}

l2opt_status l2opt_warp(const l2opt_image *source, const l2opt_image *result, const double m[9],
                        const l2opt_table *table, const l2opt_options *options)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_warp_ex(source, result, m, table, &extended);
}

l2opt_status l2opt_plan_resize(const l2opt_image *source, const l2opt_image *result,
                               const l2opt_table *table, const l2opt_options *options,
                               l2opt_plan **plan)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_plan_resize_ex(source, result, table, &extended, plan);
}

l2opt_status l2opt_plan_warp(const l2opt_image *source, const l2opt_image *result,
                             const double m[9], const l2opt_table *table,
                             const l2opt_options *options, l2opt_plan **plan)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_plan_warp_ex(source, result, m, table, &extended, plan);
}

l2opt_status l2opt_array_resize(const l2opt_array *source, const l2opt_array *result,
                                const l2opt_table *table, const l2opt_options *options)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_array_resize_ex(source, result, table, &extended);
}

l2opt_status l2opt_array_interpolate(const l2opt_array *source, const double *points, size_t count,
                                     const l2opt_table *table, const l2opt_options *options,
                                     double *values)
{
    const l2opt_options_ex extended = extend(options);
    return l2opt_array_interpolate_ex(source, points, count, table, &extended, values);
}

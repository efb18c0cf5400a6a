#include "kernel/table.h"

#include "kernel/kernel.h"

size_t l2_default_table_size(double support)
{
    /* The least power of two at which the safe bound (analysis/precision.h) gives every kernel up
     * to this support 17 bits in two dimensions. The table then costs a quarter of a 16-bit step,
     * which leaves a quarter for arithmetic in float and a half for rounding. */
    return support <= 6 ? 1024 : 2048;
}

static l2opt_status allocate_table(const l2_allocator *allocator, double support, size_t size,
                                   l2opt_lookup lookup, l2opt_table **table)
{
    if (lookup != L2OPT_LOOKUP_LINEAR && lookup != L2OPT_LOOKUP_NEAREST)
        return L2OPT_ERROR_ARGUMENT;
    if (!(support > 0 && support <= L2_MAX_SUPPORT) || size > L2_MAX_TABLE_SIZE)
        return L2OPT_ERROR_TABLE;
    if (size == 0)
        size = l2_default_table_size(support);
    const size_t count = (size_t)(support * (double)size) + 2;
    *table = l2_allocate(allocator, 1, sizeof **table + count * sizeof(double));
    if (!*table)
        return L2OPT_ERROR_MEMORY;
    **table = (l2opt_table){.support = support, .size = size, .lookup = lookup, .count = count};
    return L2OPT_OK;
}

l2opt_status l2_table_of_kernel(const l2_allocator *allocator, const l2opt_kernel *kernel,
                                size_t size, l2opt_lookup lookup, l2opt_table **table)
{
    if (!table)
        return L2OPT_ERROR_ARGUMENT;
    *table = NULL;
    if (!kernel)
        return L2OPT_ERROR_KERNEL;
    const size_t support = kernel->support;
    const l2opt_status status = allocate_table(allocator, (double)support, size, lookup, table);
    if (status != L2OPT_OK)
        return status;

    (*table)->follows_edges = kernel->follows_edges;
    /* The taps of phase f hold h(n + f) on their left and h(n + 1 - f) on their right. */
    double *values = (*table)->values;
    size = (*table)->size;
    for (size_t step = 0; step <= size / 2; step++) {
        double taps[2 * L2_MAX_SUPPORT];
        kernel->taps(support, (double)step / (double)size, taps);
        for (size_t n = 0; n < support; n++) {
            values[n * size + step] = taps[support - 1 - n];
            values[(n + 1) * size - step] = taps[support + n];
        }
    }
    values[support * size] = values[support * size + 1] = 0;
    return L2OPT_OK;
}

l2opt_status l2_table_of_function(const l2_allocator *allocator,
                                  double (*function)(double x, void *context), void *context,
                                  double support, size_t size, l2opt_lookup lookup,
                                  l2opt_table **table)
{
    if (table)
        *table = NULL;
    if (!table || !function)
        return L2OPT_ERROR_ARGUMENT;
    const l2opt_status status = allocate_table(allocator, support, size, lookup, table);
    if (status != L2OPT_OK)
        return status;
    for (size_t i = 0; i < (*table)->count; i++) {
        const double value = function(fmin((double)i / (double)(*table)->size, support), context);
        if (!isfinite((float)value)) {
            l2opt_table_destroy(*table);
            *table = NULL;
            return L2OPT_ERROR_TABLE;
        }
        (*table)->values[i] = value;
    }
    return L2OPT_OK;
}

l2opt_status l2opt_table_create(const l2opt_kernel *kernel, size_t size, l2opt_lookup lookup,
                                l2opt_table **table)
{
    return l2_table_of_kernel(NULL, kernel, size, lookup, table);
}

l2opt_status l2opt_table_create_custom(double (*function)(double x, void *context), void *context,
                                       double support, size_t size, l2opt_lookup lookup,
                                       l2opt_table **table)
{
    return l2_table_of_function(NULL, function, context, support, size, lookup, table);
}

double l2opt_table_value(const l2opt_table *table, double x)
{
    if (!table || isnan(x))
        return NAN;
    return fabs(x) > table->support ? 0 : l2_table_weight(table, x);
}

void l2opt_table_destroy(l2opt_table *table)
{
    l2_release(table);
}

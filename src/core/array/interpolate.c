/* Eq. 1 in D dimensions, in double. */
#include "array/array.h"
#include "base/antiring.h"
#include "base/options.h"
#include "kernel/table.h"
#include "resample/axis.h"
#include "warp/edge.h"

typedef struct tap {
    ptrdiff_t offset; /* in bytes */
    double weight;
} tap;

/* The taps of one axis that lie on samples. The rest of the weight is the background's. */
typedef struct axis_taps {
    tap *taps;
    size_t count;
    double outside;
    l2_range central;
} axis_taps;

typedef struct interpolation {
    l2opt_array array;
    const l2opt_table *table;
    l2opt_options_ex options;
    double background;
    axis_taps axes[L2OPT_MAX_DIMENSIONS];
} interpolation;

static void add_tap(interpolation *in, size_t axis, ptrdiff_t k, double weight)
{
    axis_taps *to = &in->axes[axis];
    const ptrdiff_t index = l2_edge_index(in->options.edge, k, (ptrdiff_t)in->array.size[axis]);
    if (index == L2_BACKGROUND)
        to->outside += weight;
    else if (weight != 0)
        to->taps[to->count++] = (tap){index * in->array.stride[axis], weight};
}

static void weigh_axis(interpolation *in, size_t axis, double position)
{
    const double blur = in->options.blur, radius = in->table->support * blur;
    const double reach = fmax(radius, blur) + 2;
    const double size = (double)in->array.size[axis];
    if (in->options.edge == L2OPT_EDGE_TILE || in->options.edge == L2OPT_EDGE_MIRROR)
        position = fmod(position, 2 * size);
    else
        position = fmin(fmax(position, -reach), size + reach - 1);
    in->axes[axis].central = l2_central_taps(position, blur);

    const ptrdiff_t first = (ptrdiff_t)floor(position - radius) + 1;
    const ptrdiff_t last = (ptrdiff_t)floor(position + radius);
    double sum = 0;
    for (ptrdiff_t k = first; k <= last; k++)
        sum += l2_table_weight(in->table, ((double)k - position) / blur);
    in->axes[axis].count = 0;
    in->axes[axis].outside = 0;
    if (!(fabs(sum) > L2_LEAST_WEIGHT)) {
        add_tap(in, axis, (ptrdiff_t)floor(position + 0.5), 1);
        return;
    }
    for (ptrdiff_t k = first; k <= last; k++)
        add_tap(in, axis, k, l2_table_weight(in->table, ((double)k - position) / blur) / sum);
}

/* NOLINTNEXTLINE(misc-no-recursion): once for each dimension */
static double sum_from(const interpolation *in, size_t axis, const char *at)
{
    const axis_taps *taps = &in->axes[axis];
    const bool innermost = axis + 1 == in->array.dimensions;
    double sum = taps->outside == 0 ? 0 : taps->outside * in->background;
    for (const tap *t = taps->taps; t < taps->taps + taps->count; t++)
        sum += t->weight * (innermost ? l2_read_sample(in->array.sample, at + t->offset)
                                      : sum_from(in, axis + 1, at + t->offset));
    return sum;
}

/* Widens the extremes by the central taps. A NULL address stands for the background. */
/* NOLINTNEXTLINE(misc-no-recursion): once for each dimension */
static void extremes_from(const interpolation *in, size_t axis, const char *at, double extremes[2])
{
    if (!at || axis == in->array.dimensions) {
        const double value = at ? l2_read_sample(in->array.sample, at) : in->background;
        extremes[0] = fmin(extremes[0], value);
        extremes[1] = fmax(extremes[1], value);
        return;
    }
    for (ptrdiff_t k = in->axes[axis].central.first; k <= in->axes[axis].central.last; k++) {
        const ptrdiff_t index = l2_edge_index(in->options.edge, k, (ptrdiff_t)in->array.size[axis]);
        extremes_from(in, axis + 1,
                      index == L2_BACKGROUND ? NULL : at + index * in->array.stride[axis],
                      extremes);
    }
}

static double value_of(const interpolation *in)
{
    const double sum = sum_from(in, 0, in->array.samples);
    if (in->options.antiring == 0)
        return sum;
    double extremes[2] = {INFINITY, -INFINITY};
    extremes_from(in, 0, in->array.samples, extremes);
    return l2_antiring(sum, extremes[0], extremes[1], in->options.antiring);
}

l2opt_status l2opt_array_interpolate_ex(const l2opt_array *source, const double *points,
                                        size_t count, const l2opt_table *table,
                                        const l2opt_options_ex *options, double *values)
{
    interpolation in = {.table = table};
    l2opt_status status = l2_resolve_options(table, options, &in.options);
    if (status == L2OPT_OK)
        status = l2_array_resolve(source, &in.array);
    if (status == L2OPT_OK && in.options.flags & L2OPT_LINEAR_LIGHT)
        status = L2OPT_ERROR_LAYOUT;
    if (status != L2OPT_OK || count == 0)
        return status;
    const size_t dimensions = in.array.dimensions;
    if (!points || !values)
        return L2OPT_ERROR_ARGUMENT;
    if (l2_product(count, dimensions * sizeof *points) > PTRDIFF_MAX)
        return L2OPT_ERROR_SIZE;
    for (size_t i = 0; i < count * dimensions; i++)
        if (!isfinite(points[i]))
            return L2OPT_ERROR_MAP;

    const size_t most_taps = (size_t)(2 * table->support * in.options.blur) + 2;
    tap *taps = l2_allocate(NULL, dimensions * most_taps, sizeof *taps);
    if (!taps)
        return L2OPT_ERROR_MEMORY;
    in.background = in.options.background ? *in.options.background : 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t axis = 0; axis < dimensions; axis++) {
            in.axes[axis].taps = taps + axis * most_taps;
            weigh_axis(&in, axis, points[i * dimensions + axis]);
        }
        values[i] = value_of(&in);
    }
    l2_release(taps);
    return L2OPT_OK;
}

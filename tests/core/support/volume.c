#include "volume.h"

#include "draw.h"
#include "expect.h"

#include <stdlib.h>
#include <string.h>

/* Returns the offset of the first sample from the lowest. */
static size_t scatter_axes(volume *made, random_state *random)
{
    l2opt_array *array = &made->array;
    size_t order[L2OPT_MAX_DIMENSIONS] = {0};
    const bool shuffled = random_one_in(random, 2);
    const bool untidy = random_one_in(random, 2);
    for (size_t i = 0; i < array->dimensions; i++) {
        const size_t other = shuffled ? random_below(random, i + 1) : i;
        order[i] = order[other];
        order[other] = array->dimensions - 1 - i;
    }

    size_t origin = 0;
    made->bytes = sample_size(array->sample);
    for (size_t i = 0; i < array->dimensions; i++) {
        const size_t axis = order[i];
        const size_t gap = untidy && random_one_in(random, 2) ? random_below(random, 9) : 0;
        const size_t step = made->bytes + gap;
        const size_t span = step * (array->size[axis] - 1);
        const bool reversed = untidy && random_one_in(random, 3);
        array->stride[axis] = reversed ? -(ptrdiff_t)step : (ptrdiff_t)step;
        origin += reversed ? span : 0;
        made->bytes += span;
    }
    return origin;
}

volume volume_create(l2opt_array shape, random_state *scatter)
{
    volume made = {.array = shape, .count = 1};
    memset(made.array.stride, 0, sizeof made.array.stride);
    for (size_t axis = 0; axis < shape.dimensions; axis++)
        made.count *= shape.size[axis];
    made.bytes = made.count * sample_size(shape.sample);
    const size_t origin = scatter ? scatter_axes(&made, scatter) : 0;
    made.memory = guarded_create(1, made.bytes, scatter && random_one_in(scatter, 2));
    made.array.samples = made.memory.data + origin;
    return made;
}

void volume_destroy(const volume *target)
{
    guarded_destroy(&target->memory);
}

void *volume_address(const volume *source, size_t number)
{
    const l2opt_array *array = &source->array;
    char *address = array->samples;
    if (array->stride[0] == 0)
        return address + number * sample_size(array->sample);
    for (size_t axis = array->dimensions; axis-- > 0; number /= array->size[axis])
        address += (ptrdiff_t)(number % array->size[axis]) * array->stride[axis];
    return address;
}

double volume_get(const volume *source, size_t number)
{
    return sample_load(source->array.sample, volume_address(source, number));
}

void volume_fill_noise(const volume *target, random_state *random)
{
    const l2opt_sample sample = target->array.sample;
    const bool harsh = random_one_in(random, 2);
    for (size_t i = 0; i < target->count; i++)
        sample_store(sample, volume_address(target, i), sample_random(sample, harsh, random));
}

bool volume_gaps_untouched(const volume *source)
{
    unsigned char *copy = ref_allocate(source->bytes, 1);
    memcpy(copy, source->memory.data, source->bytes);
    for (size_t i = 0; i < source->count; i++)
        memset(copy + ((unsigned char *)volume_address(source, i) - source->memory.data),
               GUARDED_FILL, sample_size(source->array.sample));
    size_t clean = 0;
    while (clean < source->bytes && copy[clean] == GUARDED_FILL)
        clean++;
    free(copy);
    return clean == source->bytes;
}

static double blur_of(const l2opt_options_ex *options)
{
    return options && options->blur != 0 ? options->blur : 1;
}

/* With a sign of 0 the resized samples, and otherwise their extremes, as in ref_extreme_axis. */
static double *resize_axes(const volume *source, const volume *result, const ref_kernel *kernel,
                           double blur, int sign)
{
    double *exact = ref_allocate(source->count, sizeof *exact);
    for (size_t i = 0; i < source->count; i++)
        exact[i] = volume_get(source, i);
    size_t outer = 1;
    size_t inner = source->count;
    for (size_t axis = 0; axis < source->array.dimensions; axis++) {
        const size_t from = source->array.size[axis];
        const size_t to = result->array.size[axis];
        inner /= from;
        if (from != to) {
            double *old = exact;
            exact = sign ? ref_extreme_axis(old, outer, from, inner, to, blur, sign)
                         : ref_resize_axis(old, outer, from, inner, to, kernel, blur);
            free(old);
        }
        outer *= to;
    }
    return exact;
}

double volume_resize_error(const volume *source, const volume *result, const ref_kernel *kernel,
                           const l2opt_options_ex *options)
{
    double *exact = resize_axes(source, result, kernel, blur_of(options), 0);
    if (options && options->antiring > 0) {
        double *low = resize_axes(source, result, kernel, blur_of(options), -1);
        double *high = resize_axes(source, result, kernel, blur_of(options), 1);
        for (size_t i = 0; i < result->count; i++)
            exact[i] = ref_antiring(exact[i], low[i], high[i], options->antiring);
        free(low);
        free(high);
    }

    const ref_format given = sample_format(source->array.sample, 1, L2OPT_ALPHA_NONE);
    const ref_format format = sample_format(result->array.sample, 1, L2OPT_ALPHA_NONE);
    double worst = 0;
    for (size_t i = 0; i < result->count; i++) {
        exact[i] = ref_convert(&given, &format, exact[i]);
        const double actual = volume_get(result, i);
        worst = fmax(worst, ref_pixel_error(&format, &exact[i], &actual));
    }
    free(exact);
    return worst;
}

/* Eq. 1 in any number of dimensions, one term at a time. */
static double interpolate(const volume *source, const double *point, const ref_kernel *kernel,
                          const l2opt_options_ex *options)
{
    const l2opt_array *array = &source->array;
    ref_taps taps[L2OPT_MAX_DIMENSIONS];
    size_t terms = 1;
    for (size_t axis = 0; axis < array->dimensions; axis++) {
        taps[axis] = ref_taps_at(kernel, point[axis], blur_of(options));
        terms *= taps[axis].count;
    }
    const double background = options->background ? *options->background : 0;
    double sum = 0, low = INFINITY, high = -INFINITY;
    for (size_t term = 0; term < terms; term++) {
        double weight = 1;
        size_t number = 0;
        bool beyond = false, central = true;
        for (size_t axis = 0, rest = term; axis < array->dimensions && (weight != 0 || central);
             axis++) {
            const size_t tap = rest % taps[axis].count;
            const ptrdiff_t index = index_beyond_edge(
                options->edge, taps[axis].first + (ptrdiff_t)tap, array->size[axis]);
            central &= taps[axis].first + (ptrdiff_t)tap >= taps[axis].first_central &&
                       taps[axis].first + (ptrdiff_t)tap <= taps[axis].last_central;
            rest /= taps[axis].count;
            weight *= taps[axis].weight[tap];
            number = number * array->size[axis] + (size_t)index;
            beyond |= index < 0;
        }
        if (weight == 0 && !central)
            continue;
        const double value = beyond ? background : volume_get(source, number);
        sum += weight * value;
        low = central ? fmin(low, value) : low;
        high = central ? fmax(high, value) : high;
    }
    for (size_t axis = 0; axis < array->dimensions; axis++)
        free(taps[axis].weight);
    return ref_antiring(sum, low, high, options->antiring);
}

double volume_interpolation_error(const volume *source, const double *points, size_t count,
                                  const double *values, const ref_kernel *kernel,
                                  const l2opt_options_ex *options)
{
    /* The values are doubles, so they are held to the rule for floats, whatever the samples. */
    ref_format format = sample_format(source->array.sample, 1, L2OPT_ALPHA_NONE);
    format.integer = false;
    double worst = 0;
    for (size_t i = 0; i < count; i++) {
        const double exact =
            interpolate(source, points + i * source->array.dimensions, kernel, options);
        worst = fmax(worst, ref_pixel_error(&format, &exact, &values[i]));
    }
    return worst;
}

/* Sizes whose product is at most a few ten thousand. */
static l2opt_array draw_shape(random_state *random, l2opt_sample sample, size_t dimensions)
{
    const double largest = 1 + pow(20000, 1.0 / fmax(1.5, (double)dimensions));
    l2opt_array shape = {.sample = sample, .dimensions = dimensions};
    for (size_t axis = 0; axis < dimensions; axis++)
        shape.size[axis] = (size_t)random_between(random, 1, largest + 0.5);
    return shape;
}

static double try_array_types(uint64_t seed, l2opt_sample sample, l2opt_sample result_sample)
{
    random_state random = {seed};
    const size_t dimensions = 1 + seed % L2OPT_MAX_DIMENSIONS;
    const l2opt_array from = draw_shape(&random, sample, dimensions);
    l2opt_array to = draw_shape(&random, result_sample, dimensions);
    for (size_t axis = 0; axis < dimensions; axis++)
        if (random_one_in(&random, 4))
            to.size[axis] = from.size[axis];
    const volume source = volume_create(from, random_one_in(&random, 3) ? NULL : &random);
    const volume result = volume_create(to, random_one_in(&random, 3) ? NULL : &random);
    const weights kernel = weights_create((kernel_choice){.name = draw_kernel(&random, 12)});
    l2opt_options_ex options = {sizeof options, .blur = draw_blur(&random)};
    options.antiring = random_one_in(&random, 2) ? draw_antiring(&random) : 0;

    volume_fill_noise(&source, &random);
    guarded_set_writable(&source.memory, false);
    EXPECT_OK(l2opt_array_resize_ex(&source.array, &result.array, kernel.table, &options));
    EXPECT(volume_gaps_untouched(&result), "case %zu: wrote between the samples", (size_t)seed);
    const double error = volume_resize_error(&source, &result, kernel.formula, &options);

    volume_destroy(&source);
    volume_destroy(&result);
    weights_destroy(&kernel);
    return error;
}

double try_array_resize(uint64_t seed, l2opt_sample sample)
{
    return try_array_types(seed, sample, sample);
}

double try_array_conversion(uint64_t seed, l2opt_sample sample)
{
    random_state random = {~seed};
    return try_array_types(seed, sample,
                           sample_at(sample + random_below(&random, SAMPLE_TYPES - 1)));
}

double try_interpolation(uint64_t seed, l2opt_sample sample)
{
    enum {
        POINTS = 12
    };
    /* The model's time grows as the taps to the power of the dimensions. */
    static const size_t max_support[] = {32, 12, 4, 3, 2, 1, 1, 1};
    random_state random = {seed};
    const size_t dimensions = 1 + seed % L2OPT_MAX_DIMENSIONS;
    const size_t count = dimensions <= 4 ? POINTS : 2;
    const l2opt_array shape = draw_shape(&random, sample, dimensions);
    const volume source = volume_create(shape, random_one_in(&random, 3) ? NULL : &random);
    const weights kernel =
        weights_create((kernel_choice){.name = draw_kernel(&random, max_support[dimensions - 1])});
    const double background = sample_random(sample, false, &random);
    l2opt_options_ex options = {sizeof options, .edge = (l2opt_edge)random_below(&random, 4)};
    options.antiring = random_one_in(&random, 2) ? draw_antiring(&random) : 0;
    options.blur = dimensions <= 3 ? draw_blur(&random) : 0;
    options.background = random_one_in(&random, 3) ? NULL : &background;

    double points[POINTS * L2OPT_MAX_DIMENSIONS] = {0};
    for (size_t i = 0; i < count * dimensions; i++) {
        const double size = (double)shape.size[i % dimensions];
        const double margin = random_one_in(&random, 10) ? 3 * size : 0.5;
        points[i] = random_between(&random, -margin, size - 1 + margin);
    }
    double values[POINTS];
    volume_fill_noise(&source, &random);
    guarded_set_writable(&source.memory, false);
    EXPECT_OK(
        l2opt_array_interpolate_ex(&source.array, points, count, kernel.table, &options, values));
    const double error =
        volume_interpolation_error(&source, points, count, values, kernel.formula, &options);

    volume_destroy(&source);
    weights_destroy(&kernel);
    return error;
}

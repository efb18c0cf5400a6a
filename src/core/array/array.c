#include "array/array.h"

#include "base/allocate.h"

size_t l2_array_make_dense(l2opt_array *array)
{
    size_t bytes = l2_sample_bytes(array->sample);
    for (size_t axis = array->dimensions; axis--;) {
        array->stride[axis] = (ptrdiff_t)l2_min(bytes, PTRDIFF_MAX);
        bytes = l2_product(bytes, array->size[axis]);
    }
    return bytes;
}

bool l2_array_is_dense(const l2opt_array *array)
{
    l2opt_array dense = *array;
    l2_array_make_dense(&dense);
    for (size_t axis = 0; axis < array->dimensions; axis++)
        if (array->size[axis] > 1 && array->stride[axis] != dense.stride[axis])
            return false;
    return true;
}

l2opt_status l2_array_resolve(const l2opt_array *given, l2opt_array *array)
{
    if (!given || !given->samples || !l2_is_sample(given->sample) || given->dimensions < 1 ||
        given->dimensions > L2OPT_MAX_DIMENSIONS)
        return L2OPT_ERROR_ARGUMENT;
    *array = *given;
    size_t extent = 0;
    bool has_strides = false;
    for (size_t axis = 0; axis < given->dimensions; axis++) {
        if (!given->size[axis] || given->size[axis] > L2_MAX_SIDE)
            return L2OPT_ERROR_SIZE;
        has_strides |= given->stride[axis] != 0;
        extent = l2_sum(extent, l2_product(l2_magnitude(given->stride[axis]), given->size[axis]));
    }
    /* A quarter of the address space, so that the array's size as floats cannot overflow either. */
    if (l2_array_make_dense(array) > PTRDIFF_MAX / 4 || extent > PTRDIFF_MAX)
        return L2OPT_ERROR_SIZE;
    if (!has_strides)
        return L2OPT_OK;
    *array = *given;
    for (size_t axis = 0; axis < given->dimensions; axis++)
        if (given->size[axis] > 1 &&
            l2_magnitude(given->stride[axis]) < l2_sample_bytes(given->sample))
            return L2OPT_ERROR_LAYOUT;
    return L2OPT_OK;
}

static inline void copy_samples(const char *from, ptrdiff_t from_stride, char *to,
                                ptrdiff_t to_stride, size_t count, size_t bytes)
{
    for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++)
        memcpy(to + i * to_stride, from + i * from_stride, bytes);
}

static void copy_line(const char *from, ptrdiff_t from_stride, char *to, ptrdiff_t to_stride,
                      size_t count, size_t bytes)
{
    if (from_stride == (ptrdiff_t)bytes && to_stride == from_stride)
        memcpy(to, from, count * bytes);
    else if (bytes == 1)
        copy_samples(from, from_stride, to, to_stride, count, 1);
    else if (bytes == 2)
        copy_samples(from, from_stride, to, to_stride, count, 2);
    else
        copy_samples(from, from_stride, to, to_stride, count, 4);
}

void l2_array_copy(const l2opt_array *from, const l2opt_array *to)
{
    const size_t last = from->dimensions - 1;
    size_t lines = 1;
    for (size_t axis = 0; axis < last; axis++)
        lines *= from->size[axis];
    for (size_t line = 0; line < lines; line++) {
        const char *source = from->samples;
        char *result = to->samples;
        for (size_t axis = last, rest = line; axis--; rest /= from->size[axis]) {
            source += (ptrdiff_t)(rest % from->size[axis]) * from->stride[axis];
            result += (ptrdiff_t)(rest % from->size[axis]) * to->stride[axis];
        }
        copy_line(source, from->stride[last], result, to->stride[last], from->size[last],
                  l2_sample_bytes(from->sample));
    }
}

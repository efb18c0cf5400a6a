/* Arithmetic on sizes and indices. */
#ifndef L2_ARITHMETIC_H
#define L2_ARITHMETIC_H

#include <stddef.h>
#include <stdint.h>

/* The indices first ... end - 1. */
typedef struct l2_span {
    size_t first, end;
} l2_span;

/* Sums and products saturate at SIZE_MAX, which no allocation grants. */
static inline size_t l2_product(size_t a, size_t b)
{
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

static inline size_t l2_sum(size_t a, size_t b)
{
    return a > SIZE_MAX - b ? SIZE_MAX : a + b;
}

static inline size_t l2_round_up(size_t value, size_t multiple)
{
    return l2_sum(value, (multiple - value % multiple) % multiple);
}

static inline size_t l2_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t l2_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline ptrdiff_t l2_clamp(ptrdiff_t value, ptrdiff_t least, ptrdiff_t greatest)
{
    return value < least ? least : value > greatest ? greatest : value;
}

static inline size_t l2_magnitude(ptrdiff_t stride)
{
    return stride < 0 ? -(size_t)stride : (size_t)stride;
}

/* Returns term `index` of a low-discrepancy sequence of positions below `count`. The terms are
 * multiples of the golden ratio, so any number of them spread evenly. But as positions in an image
 * whose height is near a Fibonacci number, they fall in one column. */
static inline size_t l2_spread(uint32_t index, size_t count)
{
    const uint32_t fraction = 0x80000000u + index * 0x9e3779b9u;
    return (size_t)((uint64_t)fraction * count >> 32);
}

#endif

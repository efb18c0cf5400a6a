/* Allocation for the core: aligned, checked for overflow, and open to a host's own accounting. */
#ifndef L2_ALLOCATE_H
#define L2_ALLOCATE_H

#include <stddef.h>
#include <stdint.h>

enum {
    L2_ALIGNMENT = 64
};

typedef struct l2_allocator {
    void *(*acquire)(void *context, size_t bytes);
    void (*release)(void *context, void *memory, size_t bytes);
    void *context;
} l2_allocator;

/* A NULL allocator means malloc. Any other must outlive the memory. */
void *l2_allocate(const l2_allocator *allocator, size_t count, size_t size);
void l2_release(void *memory);

/* Size arithmetic that sticks at SIZE_MAX, which no allocation grants. */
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

static inline void *l2_align(void *memory)
{
    return (char *)memory + (-(uintptr_t)memory & (L2_ALIGNMENT - 1));
}

/* Lays buffers out in one block: returns the offset of the next, and adds its size to *used. */
static inline size_t l2_reserve(size_t *used, size_t count, size_t size)
{
    const size_t offset = *used;
    *used = l2_sum(offset, l2_round_up(l2_product(count, size), L2_ALIGNMENT));
    return offset;
}

#endif

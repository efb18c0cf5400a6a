/* Allocation for the core: aligned, checked for overflow, and open to a host's own accounting. */
#ifndef L2_ALLOCATE_H
#define L2_ALLOCATE_H

#include "base/arithmetic.h"

enum {
    L2_ALIGNMENT = 64
};

typedef struct l2_allocator {
    void *(*acquire)(void *context, size_t bytes);
    void (*release)(void *context, void *memory, size_t bytes);
    void *context;
} l2_allocator;

/* Allocates `count` times `size` bytes, aligned to L2_ALIGNMENT, or returns NULL. A NULL allocator
 * means malloc, and any other must outlive the memory. */
void *l2_allocate(const l2_allocator *allocator, size_t count, size_t size);
void l2_release(void *memory);

static inline void *l2_align(void *memory)
{
    return (char *)memory + (-(uintptr_t)memory & (L2_ALIGNMENT - 1));
}

/* Returns a row stride of an odd number of cache lines, so that the rows of a column fall into
 * different cache sets. */
static inline size_t l2_skewed_stride(size_t row_bytes)
{
    return l2_round_up(row_bytes, L2_ALIGNMENT) | L2_ALIGNMENT;
}

/* Lays buffers out in one block: returns the offset of the next, and adds its size to *used. */
static inline size_t l2_reserve(size_t *used, size_t count, size_t size)
{
    const size_t offset = *used;
    *used = l2_sum(offset, l2_round_up(l2_product(count, size), L2_ALIGNMENT));
    return offset;
}

#endif

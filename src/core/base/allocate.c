#include "base/allocate.h"

#include <stdlib.h>

/* Sits just before the aligned memory. */
typedef struct header {
    const l2_allocator *allocator;
    void *block;
    size_t bytes;
} header;

void *l2_allocate(const l2_allocator *allocator, size_t count, size_t size)
{
    const size_t bytes = l2_sum(l2_product(count, size), sizeof(header) + L2_ALIGNMENT);
    if (bytes > PTRDIFF_MAX)
        return NULL;
    char *block = allocator ? allocator->acquire(allocator->context, bytes) : malloc(bytes);
    if (!block)
        return NULL;
    header *memory = l2_align(block + sizeof(header));
    memory[-1] = (header){allocator, block, bytes};
    return memory;
}

void l2_release(void *memory)
{
    if (!memory)
        return;
    const header origin = ((const header *)memory)[-1];
    if (origin.allocator)
        origin.allocator->release(origin.allocator->context, origin.block, origin.bytes);
    else
        free(origin.block);
}

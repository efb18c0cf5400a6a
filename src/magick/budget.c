#include "budget.h"

#include <MagickCore/MagickCore.h>

/* Stock ImageMagick resizes under any memory limit: its pixels go to disk, and its working buffers
 * are not counted. So an operation may exceed the limit by this much. */
#define ALLOWED_OVERDRAFT ((size_t)32 << 20)

static void *acquire(void *context, size_t bytes)
{
    l2_budget *budget = context;
    const MagickBooleanType counted = AcquireMagickResource(MemoryResource, bytes);
    if (counted == MagickFalse) {
        if (bytes > ALLOWED_OVERDRAFT)
            return NULL;
        if (atomic_fetch_add(&budget->overdraft, bytes) + bytes > ALLOWED_OVERDRAFT) {
            atomic_fetch_sub(&budget->overdraft, bytes);
            return NULL;
        }
    }
    /* One more byte records whether the memory counts against the limit or the overdraft. */
    char *memory = AcquireQuantumMemory(bytes + 1, 1);
    if (memory)
        memory[bytes] = (char)counted;
    else if (counted != MagickFalse)
        RelinquishMagickResource(MemoryResource, bytes);
    else
        atomic_fetch_sub(&budget->overdraft, bytes);
    return memory;
}

static void release(void *context, void *memory, size_t bytes)
{
    l2_budget *budget = context;
    if (((const char *)memory)[bytes])
        RelinquishMagickResource(MemoryResource, bytes);
    else
        atomic_fetch_sub(&budget->overdraft, bytes);
    RelinquishMagickMemory(memory);
}

void l2_budget_init(l2_budget *budget)
{
    budget->allocator = (l2_allocator){acquire, release, budget};
    atomic_init(&budget->overdraft, 0);
}

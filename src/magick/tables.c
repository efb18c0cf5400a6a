#include "tables.h"

#include "kernel/table.h"

#include <stdatomic.h>

enum {
    SLOTS = 8,
    SLOT_BYTES = 132 << 10 /* for a support of up to 8 */
};

/* A slot is claimed once, and nobody waits for one: a thread that finds it still being filled, or a
 * child that was forked just then, makes a table of its own. The memory is static, so there is
 * nothing to free while other threads may still run, and unused pages cost nothing. */
static _Atomic(const l2opt_kernel *) kernels[SLOTS];
static _Atomic(const l2opt_table *) tables[SLOTS];
static char memory[SLOTS][SLOT_BYTES];

static void *acquire(void *slot, size_t bytes)
{
    return bytes <= SLOT_BYTES ? slot : NULL;
}

const l2opt_table *l2_kept_table(const l2opt_kernel *kernel)
{
    const size_t support = l2opt_kernel_support(kernel);
    if (support * l2_default_table_size((double)support) * sizeof(double) >= SLOT_BYTES)
        return NULL;
    for (size_t i = 0; i < SLOTS; i++) {
        const l2opt_kernel *owner = NULL;
        if (atomic_compare_exchange_strong(&kernels[i], &owner, kernel)) {
            const l2_allocator allocator = {acquire, NULL, memory[i]};
            l2opt_table *table;
            if (l2_table_of_kernel(&allocator, kernel, 0, L2OPT_LOOKUP_LINEAR, &table) == L2OPT_OK)
                atomic_store(&tables[i], table);
            owner = kernel;
        }
        if (owner == kernel)
            return atomic_load(&tables[i]);
    }
    return NULL;
}

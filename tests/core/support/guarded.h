/* Memory between pages that fault when touched, so that one byte too far is a crash. */
#ifndef TEST_GUARDED_H
#define TEST_GUARDED_H

#include <stdbool.h>
#include <stddef.h>

enum {
    /* What fresh memory holds. Four of them are a NaN. */
    GUARDED_FILL = 0xFF
};

typedef struct guarded {
    unsigned char *data; /* the first block */
    size_t pitch;        /* from a block to the next */
    size_t blocks;
    unsigned char *mapping;
} guarded;

/* Blocks of `bytes` each, every one of which ends at a guard page, or else starts at one. */
guarded guarded_create(size_t blocks, size_t bytes, bool guard_start);

void guarded_set_writable(const guarded *memory, bool writable);
void guarded_destroy(const guarded *memory);

#endif

#include "heap.h"

#include <stdbool.h>
#include <stdlib.h>

/* The linker's names for the two sides of --wrap. */
void *real_malloc(size_t bytes) __asm__("__real_malloc");
void real_free(void *memory) __asm__("__real_free");
void *watched_malloc(size_t bytes) __asm__("__wrap_malloc");
void watched_free(void *memory) __asm__("__wrap_free");

enum {
    MAX_BLOCKS = 256
};

typedef struct block {
    void *memory;
    size_t bytes;
} block;

static struct {
    bool watching;
    heap_rules rules;
    heap_report report;
    size_t count;
    block blocks[MAX_BLOCKS];
} heap;

void heap_watch(heap_rules rules)
{
    heap.rules = rules;
    heap.report = (heap_report){0};
    heap.count = 0;
    heap.watching = true;
}

heap_report heap_stop(void)
{
    heap.watching = false;
    return heap.report;
}

void *watched_malloc(size_t bytes)
{
    if (!heap.watching)
        return real_malloc(bytes);
    heap_report *report = &heap.report;
    report->requests++;
    if (report->requests == heap.rules.failing || heap.count == MAX_BLOCKS ||
        (heap.rules.cap && bytes > heap.rules.cap - report->held))
        return NULL;
    void *memory = real_malloc(bytes);
    if (memory) {
        heap.blocks[heap.count++] = (block){memory, bytes};
        report->held += bytes;
        report->peak = report->held > report->peak ? report->held : report->peak;
    }
    return memory;
}

void watched_free(void *memory)
{
    for (size_t i = 0; heap.watching && i < heap.count; i++)
        if (heap.blocks[i].memory == memory) {
            heap.report.held -= heap.blocks[i].bytes;
            heap.blocks[i] = heap.blocks[--heap.count];
            break;
        }
    real_free(memory);
}

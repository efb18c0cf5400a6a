/* Watches and rations the library's allocations, in a program that is linked with the static core
 * and --wrap for malloc and free. For one thread only. */
#ifndef TEST_HEAP_H
#define TEST_HEAP_H

#include <stddef.h>

typedef struct heap_rules {
    size_t failing; /* this request, counted from 1, is refused; 0 for none */
    size_t cap;     /* the most bytes held at once; 0 for no cap */
} heap_rules;

typedef struct heap_report {
    size_t requests;
    size_t held, peak; /* bytes */
} heap_report;

void heap_watch(heap_rules rules);

/* Ends the watch, and says what happened during it. */
heap_report heap_stop(void);

#endif

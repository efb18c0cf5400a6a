#include "memory/huge_pages.h"

#include "kernel/names.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LONG_LIFE 2.0      /* seconds */
#define LONGEST_FAULT 1e-3 /* seconds: about what as many small pages take */

enum {
    MOST_SLOW_PAGES = 2,          /* in a row; one may have been interrupted */
    LEAST_FAULTED_BYTES = 1 << 18 /* for less, the call would cost more than it saves */
};

static bool is_turned_off(void)
{
    static const char *const words[] = {"0", "false", "off", "no"};
    const char *text = getenv(L2_HUGE_PAGES_VARIABLE);
    for (size_t i = 0; text && i < sizeof words / sizeof *words; i++)
        if (l2_is_same_name(text, words[i]))
            return true;
    return false;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Slow pages are quick the next time, which pays in a process that goes on working. */
static bool has_worked_long(void)
{
    static _Atomic double first_asked;
    double earlier = 0;
    return !atomic_compare_exchange_strong(&first_asked, &earlier, now()) &&
           now() - earlier > LONG_LIFE;
}

static bool comes_quickly(char *page)
{
    if (madvise(page, HUGE_PAGE, MADV_HUGEPAGE) != 0)
        return false;
    const double start = now();
    *(volatile char *)page = 0;
    return now() - start < LONGEST_FAULT;
}

void l2_ask_for_huge_pages(void *memory, size_t bytes)
{
    if (!memory || bytes < L2_LEAST_HUGE_BYTES || is_turned_off())
        return;
    const size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    char *first = (char *)memory + skipped;
    /* It has been used before, or asked about. */
    unsigned char residence = 0;
    if (mincore(first, 1, &residence) != 0 || (residence & 1))
        return;
    const size_t pages = (bytes - skipped) / HUGE_PAGE;
    if (has_worked_long()) {
        (void)madvise(first, pages * HUGE_PAGE, MADV_HUGEPAGE);
        return;
    }
    for (size_t i = 0, slow = 0; i < pages && slow < MOST_SLOW_PAGES; i++)
        slow = comes_quickly(first + i * HUGE_PAGE) ? 0 : slow + 1;
}

void l2_fault_in(void *memory, size_t bytes)
{
#ifdef MADV_POPULATE_WRITE
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)memory % page;
    if (memory && bytes >= LEAST_FAULTED_BYTES)
        (void)madvise((char *)memory + skipped, (bytes - skipped) / page * page,
                      MADV_POPULATE_WRITE);
#else
    (void)memory, (void)bytes;
#endif
}

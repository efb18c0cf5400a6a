#include "memory/huge_pages.h"

#include "kernel/names.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LONGEST_FAULT 1e-3 /* seconds: about what as many small pages take */

enum {
    TIMED_PAGES = 2,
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
    /* Both are taken in any case. They are then quick for a command that follows soon, which gets
     * the rest for itself and those after it. */
    size_t quick = 0;
    for (size_t i = 0; i < TIMED_PAGES; i++)
        quick += comes_quickly(first + i * HUGE_PAGE);
    if (quick == TIMED_PAGES)
        (void)madvise(first, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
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

#include "memory/huge_pages.h"

#include "kernel/names.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

#define HUGE_PAGE ((size_t)2 << 20)
#define LONGEST_FAULT 1e-3 /* seconds: about what as many small pages take */

enum {
    /* One page in this many may be slow. It is quick the next time, so commands that follow each
     * other soon have them all. */
    PAGES_FOR_A_SLOW_ONE = 8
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
    const size_t pages = (bytes - skipped) / HUGE_PAGE;
    for (size_t i = 0, slow = 0; i < pages && slow <= pages / PAGES_FOR_A_SLOW_ONE; i++)
        slow += !comes_quickly(first + i * HUGE_PAGE);
}

/* Faulting a large image in 4 KB at a time takes longer than resizing it, and huge (2 MiB) pages
 * spare that. But the system may have to compact its memory for them, or a virtual machine to get
 * it back from its host, which is slower still. So a short command takes them one by one, while
 * they come quickly. */
#ifndef L2_HUGE_PAGES_H
#define L2_HUGE_PAGES_H

#include <stddef.h>

/* Not a setting of an image's, since it acts on a whole process. */
#define L2_HUGE_PAGES_VARIABLE "L2OPT_HUGE_PAGES"

enum {
    L2_LEAST_HUGE_BYTES = 8 << 20 /* less gains nothing */
};

/* For memory that is about to be filled, whatever it holds now. Accepts NULL. */
void l2_ask_for_huge_pages(void *memory, size_t bytes);

/* Small pages come faster all at once than with a fault for each. Accepts NULL. */
void l2_fault_in(void *memory, size_t bytes);

#endif

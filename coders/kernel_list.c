#include "kernel_list.h"

#include "base/arithmetic.h"
#include "kernel/kernel.h"

#include <stdio.h>
#include <string.h>

enum {
    LONGEST_NAME = 32
};

static bool add_kernel(l2_kernel_list *list, const char *text, size_t length)
{
    for (; length && *text == ' '; length--)
        text++;
    while (length && text[length - 1] == ' ')
        length--;
    char name[LONGEST_NAME + 1] = {0};
    memcpy(name, text, l2_min(length, LONGEST_NAME));

    const l2opt_kernel *kernel = l2_kernel_or_default_member(name);
    if (length == 0)
        snprintf(list->complaint, sizeof list->complaint, "a name is missing beside a comma");
    else if (!kernel)
        snprintf(list->complaint, sizeof list->complaint,
                 "no kernel is named `%s'; did you mean %s?", name, l2_nearest_kernel(name)->name);
    else if (list->count == L2_MAX_PLOTTED)
        snprintf(list->complaint, sizeof list->complaint, "a plot takes at most %d kernels",
                 L2_MAX_PLOTTED);
    else
        list->kernels[list->count++] = kernel;
    return !*list->complaint;
}

bool l2_parse_kernel_list(const char *text, l2_kernel_list *list)
{
    *list = (l2_kernel_list){0};
    for (;;) {
        const size_t length = strcspn(text, ",");
        if (!add_kernel(list, text, length))
            return false;
        if (!text[length])
            return true;
        text += length + 1;
    }
}

/* Kernel names. A text finds a kernel only if it is that kernel's name, in some letter case. */
#include "fuzz.h"

#include "kernel/kernel.h"

#include <strings.h>

void fuzz_text(char *text)
{
    const l2opt_kernel *named = NULL;
    for (size_t i = 0; l2opt_kernel_at(i); i++)
        if (strcasecmp(text, l2opt_kernel_name(l2opt_kernel_at(i))) == 0)
            named = l2opt_kernel_at(i);
    REQUIRE(l2opt_kernel_find(text) == named);
    fuzz_accepted += named != NULL;

    const l2opt_kernel *lenient = l2_kernel_or_default_member(text);
    if (strcasecmp(text, "L2Opt") == 0 || strcasecmp(text, "L2Photo") == 0)
        REQUIRE(l2opt_kernel_support(lenient) == L2_DEFAULT_SUPPORT);
    else
        REQUIRE(lenient == named);

    const l2opt_kernel *suggested = l2_nearest_kernel(text);
    REQUIRE(suggested && (!named || suggested == named));
}

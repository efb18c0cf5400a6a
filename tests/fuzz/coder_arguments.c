/* The list that follows L2PLOT:. Either every name in it is a kernel, or it gets a complaint. */
#include "fuzz.h"

#include "../../coders/kernel_list.h"

#include <string.h>
#include <strings.h>

void fuzz_text(char *text)
{
    l2_kernel_list list;
    const bool accepted = l2_parse_kernel_list(text, &list);
    REQUIRE(memchr(list.complaint, 0, sizeof list.complaint));
    REQUIRE(accepted == !list.complaint[0]);
    if (!accepted)
        return;
    fuzz_accepted++;

    size_t count = 0;
    for (const char *item; (item = strsep(&text, ",")); count++) {
        REQUIRE(count < list.count);
        item += strspn(item, " ");
        const size_t length = strcspn(item, " ");
        REQUIRE(length > 0 && !item[length + strspn(item + length, " ")]);
        REQUIRE(strncasecmp(item, l2opt_kernel_name(list.kernels[count]), length) == 0);
    }
    REQUIRE(count == list.count && count <= L2_MAX_PLOTTED);
}

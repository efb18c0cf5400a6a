#include "launch/huge_pages.h"

#include "kernel/kernel.h"
#include "settings/table.h"

#include <string.h>

static bool has_setting_variable(void)
{
    for (l2_setting_id id = 0; id < L2_SETTING_COUNT; id++)
        if (l2_setting_default(id) && !l2_means_off(l2_setting_default(id)))
            return true;
    return false;
}

/* A wrong guess costs only a little time, so the other options are not parsed. */
static bool names_plugin(const char *option, const char *value)
{
    if (strcmp(option, "-filter") == 0)
        return l2_kernel_or_default_member(value);
    if (strcmp(option, "-define") == 0 || strcmp(option, "-process") == 0) {
        const char *sign = strchr(value, '=');
        return l2_after_prefix(value, "l2opt") && !(sign && l2_means_off(sign + 1));
    }
    return strcmp(option, "-set") == 0 && l2_after_prefix(value, "option:" L2_SETTING_PREFIX);
}

bool l2_wants_huge_pages(char *const *argv)
{
    bool uses_plugin = has_setting_variable();
    for (; !uses_plugin && argv[0] && argv[1]; argv++)
        uses_plugin = names_plugin(argv[0], argv[1]);
    return uses_plugin && l2_allows_huge_pages();
}

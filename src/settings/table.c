#include "settings/table.h"

#include "kernel/edit_distance.h"
#include "kernel/kernel.h"
#include "kernel/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BOOLEAN .type = L2_BOOLEAN, .accepts = "true, false, 1 or 0"

const l2_setting l2_settings_table[L2_SETTING_COUNT] = {
    [L2_KERNEL] = {"l2opt:kernel", "L2OPT_KERNEL", .type = L2_KERNEL_NAME},
    [L2_ACCELERATE] = {"l2opt:accelerate", "L2OPT_ACCELERATE", BOOLEAN},
    [L2_FAST_PNG] = {"l2opt:fast-png", "L2OPT_FAST_PNG", BOOLEAN},
    [L2_TABLE_SIZE] = {"l2opt:table-size", "L2OPT_TABLE_SIZE", .type = L2_WHOLE_NUMBER,
                       .accepts = "a whole number from 1 to 1000000",
                       .greatest = L2_MAX_TABLE_SIZE},
    [L2_LOOKUP] =
        {"l2opt:lookup", "L2OPT_LOOKUP", .type = L2_CHOICE, .accepts = "nearest or linear",
         .choices = {[L2OPT_LOOKUP_LINEAR] = "linear", [L2OPT_LOOKUP_NEAREST] = "nearest"}},
    [L2_ANTIRING] = {"l2opt:antiring", "L2OPT_ANTIRING", .type = L2_FRACTION,
                     .accepts = "a number from 0 to 1, true or false"},
    [L2_LINEAR_LIGHT] = {"l2opt:linear-light", "L2OPT_LINEAR_LIGHT", BOOLEAN},
    [L2_FAST_READ] = {"l2opt:fast-read", "L2OPT_FAST_READ", BOOLEAN},
};

const char *l2_setting_default(l2_setting_id id)
{
    const char *text = getenv(l2_settings_table[id].variable);
    return text && *text ? text : NULL;
}

const char *l2_setting_accepts(const l2_setting *setting, char *text, size_t size)
{
    if (setting->type != L2_KERNEL_NAME)
        return setting->accepts;
    *text = '\0';
    l2_kernel_group group;
    for (size_t i = 0; (group = l2_kernel_group_at(i)).first; i++) {
        const char *joint = !i ? "" : l2_kernel_group_at(i + 1).first ? ", " : " or ";
        const bool is_family = group.first != group.last;
        const size_t used = strlen(text);
        (void)snprintf(text + used, size - used, "%s%s%s%s", joint, group.first->name,
                       is_family ? " to " : "", is_family ? group.last->name : "");
    }
    return text;
}

const l2_setting *l2_suggest_setting(const char *name)
{
    if (!l2_after_prefix(name, L2_SETTING_PREFIX))
        return NULL;
    if (l2_is_same_name(name, L2_CARRIED_SETTING) || l2_is_same_name(name, L2_PROCESSED_SETTING) ||
        l2_is_same_name(name, L2_STREAMED_SETTING) || l2_is_same_name(name, L2_ADJUSTED_SETTING))
        return NULL;
    for (size_t i = 0; i < L2_SETTING_COUNT; i++)
        if (l2_is_same_name(name, l2_settings_table[i].name))
            return NULL;
    const l2_setting *nearest = l2_settings_table;
    for (const l2_setting *each = nearest; each < l2_settings_table + L2_SETTING_COUNT; each++)
        if (l2_edit_distance(name, each->name) < l2_edit_distance(name, nearest->name))
            nearest = each;
    return nearest;
}

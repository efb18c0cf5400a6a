#include "kernel/names.h"

const char *l2_after_prefix(const char *text, const char *prefix)
{
    for (; *prefix; prefix++, text++)
        if (l2_lower_case(*text) != l2_lower_case(*prefix))
            return NULL;
    return text;
}

bool l2_is_same_name(const char *typed, const char *name)
{
    const char *rest = l2_after_prefix(typed, name);
    return rest && !*rest;
}

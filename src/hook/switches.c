#include "hook/switches.h"

#include "report.h"

#include <stdlib.h>
#include <string.h>

l2_switch l2_read_switch(const ImageInfo *info, const Image *image, const char *setting,
                         ExceptionInfo *exception)
{
    const char *value = info ? l2_stock.GetImageOption(info, setting) : NULL;
    if (!value)
        value = l2_stock.GetImageArtifact(image, setting);
    if (!value) {
        setting = strcmp(setting, "l2opt:accelerate") == 0 ? "L2OPT_ACCELERATE" : "L2OPT_FAST_PNG";
        value = getenv(setting);
        if (!value || !*value)
            return L2_UNSET;
    }
    if (l2_stock.IsStringTrue(value) != MagickFalse)
        return L2_ON;
    if (l2_stock.IsStringFalse(value) != MagickFalse)
        return L2_OFF;
    if (exception)
        L2_HOOK_THROW(exception, OptionError, "%s must be true, false, 1 or 0, not " L2_QUOTED,
                      setting, value);
    return L2_MALFORMED;
}

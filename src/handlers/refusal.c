#include "handlers/refusal.h"

#include "handlers/attempt.h"
#include "handlers/options.h"

#define CAUSE \
    "this ImageMagick hides that step from plugins (it is linked with -Bsymbolic-functions)"

static const char *if_missed(const char *wish)
{
    return wish && l2_binds_own_calls() ? wish : NULL;
}

const char *l2_missed_in(const ImageInfo *info)
{
    const char *kernel = l2_kernel_in(info);
    return if_missed(kernel ? kernel : l2_option_in_force(info, NULL));
}

const char *l2_missed_for(const Image *image)
{
    const char *kernel = l2_kernel_for(image, image->filter);
    return if_missed(kernel ? kernel : l2_option_in_force(NULL, image));
}

const char *l2_missed_in_list(const Image *images)
{
    const char *kernel = NULL;
    for (; images && !kernel; images = l2_stock.GetNextImageInList(images))
        kernel = l2_missed_for(images);
    return kernel;
}

bool l2_refused(const char *kernel, const char *route, const char *way_round,
                ExceptionInfo *exception)
{
    if (!kernel)
        return false;
    if (kernel == l2_settings_table[L2_LINEAR_LIGHT].name ||
        kernel == l2_settings_table[L2_ANTIRING].name) {
        L2_HOOK_THROW(exception, OptionWarning, L2_NOT_HONOURED(kernel, route, CAUSE));
        return false;
    }
    if (l2_is_default_kernel(kernel)) {
        l2_stock.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                "l2opt: %s is left to ImageMagick: " CAUSE, route);
        l2_warn_of_stock(kernel, route, CAUSE, exception);
        return false;
    }
    L2_HOOK_THROW(exception, OptionError, "%.60s cannot be used for %.60s, as " CAUSE "; %s",
                  kernel, route, way_round);
    return true;
}

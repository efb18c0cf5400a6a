#include "handlers/refusal.h"

#include "handlers/dispatch.h"
#include "handlers/engine_settings.h"

#define CAUSE \
    "this ImageMagick hides that step from plugins (it is linked with -Bsymbolic-functions)"

static l2_selection ignored_of(l2_selection kernel, const ImageInfo *info, const Image *image)
{
    const l2_selection selection =
        kernel.name ? kernel
                    : (l2_selection){L2_ENGINE_SETTING, l2_engine_setting_in_force(info, image)};
    return selection.name && l2_binds_own_calls() ? selection : (l2_selection){0};
}

l2_selection l2_ignored_selection(const Image *image)
{
    return ignored_of(l2_kernel_for(image, image->filter), NULL, image);
}

l2_selection l2_ignored_selection_in_list(const Image *images)
{
    l2_selection ignored = {0};
    for (; images && !ignored.name; images = l2_magickcore.GetNextImageInList(images))
        ignored = l2_ignored_selection(images);
    return ignored;
}

l2_selection l2_ignored_selection_for_read(const ImageInfo *info)
{
    return ignored_of(l2_kernel_in(info), info, NULL);
}

bool l2_refused(l2_selection ignored, const char *route, const char *way_round,
                ExceptionInfo *exception)
{
    switch (ignored.kind) {
    case L2_NAMED_KERNEL:
        L2_HANDLER_THROW(exception, OptionError, "%.60s cannot be used for %.60s, as " CAUSE "; %s",
                         ignored.name, route, way_round);
        return true;
    case L2_DEFAULT_KERNEL:
        l2_magickcore.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                     "l2opt: %s is left to ImageMagick: " CAUSE, route);
        l2_warn_of_stock(ignored.name, route, CAUSE, exception);
        return false;
    case L2_ENGINE_SETTING:
        L2_HANDLER_THROW(exception, OptionWarning, L2_NOT_HONOURED(ignored.name, route, CAUSE));
        return false;
    default:
        return false;
    }
}

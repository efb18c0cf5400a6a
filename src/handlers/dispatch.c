#include "handlers/dispatch.h"

#include "handlers/adapter.h"
#include "handlers/command.h"
#include "handlers/engine_settings.h"
#include "report.h"

#include <string.h>

#define NO_KERNEL "no kernel applies"
#define NOT_ACCELERATED "acceleration is off"

/* The adapter and stock both call the handlers again, for the steps of an operation. */
static _Thread_local size_t depth;

void l2_log_left_to_stock(const char *operation, const Image *image, const char *reason)
{
    l2_magickcore.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                 L2_LEFT_TO_STOCK(operation, image, reason));
}

void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception)
{
    L2_HANDLER_THROW(
        exception, OptionWarning,
        "L2OPT_KERNEL=%.60s is not used for %.60s, which gets ImageMagick's filter: %s", kernel,
        route, reason);
}

static Image *call_stock(const l2_call *call, ExceptionInfo *exception)
{
    const bool needs_clone = call->op->takes_filter && l2_kernel_numbered(call->image->filter);
    Image *clone = needs_clone ? l2_clone_for_stock(call->image, exception) : NULL;
    if (needs_clone && !clone)
        return NULL;
    depth++;
    Image *result = call->op->stock(clone ? clone : call->image, call->arguments, exception);
    depth--;
    if (clone)
        l2_magickcore.DestroyImageList(clone);
    return result;
}

Image *l2_run_stock(const l2_call *call, const char *reason, ExceptionInfo *exception)
{
    if (!depth)
        l2_log_left_to_stock(call->op->name, call->image, reason);
    return call_stock(call, exception);
}

/* Without the adapter, stock can still give what its own filter gives. */
static l2_outcome call_adapter(const l2_call *call, ExceptionInfo *exception)
{
    const char *kernel = call->kernel.name;
    l2_operator_function *function = (l2_operator_function *)l2_find_in_adapter(
        call->op->function, kernel ? kernel : "acceleration, anti-ringing or linear light",
        kernel ? ModuleError : ModuleWarning, exception);
    if (!function)
        return kernel ? l2_made(NULL) : l2_without_adapter();
    depth++;
    const l2_outcome outcome = function(call->image, call->arguments, kernel, exception);
    depth--;
    return outcome;
}

static bool settings_are_valid(const Image *image, ExceptionInfo *exception)
{
    for (l2_setting_id id = 0; id < L2_SETTING_COUNT; id++)
        if (!l2_read_setting(id, NULL, image, exception).is_valid)
            return false;
    return true;
}

/* Without our name before it, or the place in the source after it. */
static void copy_reason(const ExceptionInfo *failure, char *reason, size_t size)
{
    const char *text = failure->reason ? failure->reason : "it failed";
    const char *rest = l2_after_prefix(text, "l2opt: ");
    text = rest ? rest : text;
    const char *place = strstr(text, " @ ");
    (void)snprintf(reason, size, "%.*s", (int)(place ? (size_t)(place - text) : strlen(text)),
                   text);
}

static Image *run_with_default_kernel(const l2_call *call, ExceptionInfo *exception)
{
    if (!settings_are_valid(call->image, exception))
        return NULL;
    ExceptionInfo *ours = l2_magickcore.AcquireExceptionInfo();
    Image *result = call_adapter(call, ours).image;
    if (result || ours->severity == MonitorError) {
        l2_magickcore.InheritException(exception, ours);
    } else {
        char reason[512];
        copy_reason(ours, reason, sizeof reason);
        const bool was_suspended = l2_suspend_default_kernel(true);
        result = l2_run_stock(call, reason, exception);
        l2_suspend_default_kernel(was_suspended);
        if (result)
            l2_warn_of_stock(call->kernel.name, call->op->name, reason, exception);
        if (result && call->op->without_kernel == L2_NEVER)
            (void)l2_warn_of_ignored_settings(call->image, call->op->name, reason, exception);
    }
    l2_magickcore.DestroyExceptionInfo(ours);
    return result;
}

static Image *run_with_kernel(const l2_call *call, ExceptionInfo *exception)
{
    const CacheType cache = l2_magickcore.GetImagePixelCacheType(call->image);
    if (cache == PingCache || cache == UndefinedCache)
        return l2_run_stock(call, "-ping reads no pixels", exception);
    return call->kernel.kind == L2_DEFAULT_KERNEL ? run_with_default_kernel(call, exception)
                                                  : call_adapter(call, exception).image;
}

static Image *run_if_accelerated(const l2_call *call, ExceptionInfo *exception)
{
    const l2_setting_value accelerate = l2_read_engine_use(call->image, exception);
    if (!accelerate.is_valid)
        return NULL;
    if (!accelerate.is_on)
        return l2_run_stock(
            call, call->op->takes_filter ? NO_KERNEL ", and " NOT_ACCELERATED : NOT_ACCELERATED,
            exception);
    const l2_outcome outcome = call_adapter(call, exception);
    if (outcome.verdict != L2_DECLINED)
        return outcome.image;
    l2_log_left_to_stock(call->op->name, call->image, outcome.reason);
    return call_stock(call, exception);
}

bool l2_is_active(const ImageInfo *info, const Image *image)
{
    return l2_command_is_active() || (info && l2_kernel_in(info).name) ||
           l2_read_setting(L2_ACCELERATE, info, image, NULL).is_on ||
           (image && (l2_kernel_for(image, image->filter).name ||
                      l2_magickcore.GetImageArtifact(image, L2_PROCESSED_SETTING)));
}

bool l2_takes_plain_operators(const Image *image)
{
    const l2_setting_value accelerate = l2_read_setting(L2_ACCELERATE, NULL, image, NULL);
    return accelerate.text ? accelerate.is_on : l2_is_active(NULL, image);
}

/* Nobody has asked for this operator in particular, so without the adapter nobody is warned. */
static Image *run_if_active(const l2_call *call, ExceptionInfo *exception)
{
    if (!l2_takes_plain_operators(call->image))
        return call_stock(call, exception);
    const l2_outcome outcome =
        l2_find_in_adapter(call->op->function, NULL, UndefinedException, NULL)
            ? call_adapter(call, exception)
            : l2_without_adapter();
    return outcome.verdict == L2_DECLINED ? l2_run_stock(call, outcome.reason, exception)
                                          : outcome.image;
}

Image *l2_dispatch(const l2_call *call, ExceptionInfo *exception)
{
    if (call->op->without_kernel == L2_WHEN_ACTIVE)
        return run_if_active(call, exception);
    if (call->kernel.name)
        return run_with_kernel(call, exception);
    if (!depth)
        l2_check_artifact_names(call->image, exception);
    if (call->op->takes_filter && !l2_check_filter_settings(call->image, exception))
        return NULL;
    if (call->op->without_kernel == L2_WHEN_ACCELERATED)
        return run_if_accelerated(call, exception);
    const bool can_go_on = depth || l2_warn_of_ignored_settings(
                                        call->image, "a rotation or distortion",
                                        "that needs a kernel, such as -filter L2Photo3", exception);
    return can_go_on ? l2_run_stock(call, NO_KERNEL, exception) : NULL;
}

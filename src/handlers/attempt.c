#include "handlers/attempt.h"

#include "handlers/naming.h"
#include "handlers/options.h"
#include "report.h"

#include <string.h>

/* The adapter and stock both call the hook again, for the steps of an operation. */
static _Thread_local size_t depth;

bool l2_is_step(void)
{
    return depth > 0;
}

void l2_log_stock(const char *operation, const Image *image, const char *reason)
{
    if (!l2_is_step())
        l2_stock.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                L2_LEFT_TO_STOCK(operation, image, reason));
}

static Image *run(const l2_operation *operation, const l2_adapter *adapter, const char *kernel,
                  ExceptionInfo *exception)
{
    depth++;
    Image *result = operation->run(operation, adapter, kernel, exception);
    depth--;
    return result;
}

Image *l2_run_with_stock(const l2_operation *operation, const char *reason,
                         ExceptionInfo *exception)
{
    l2_log_stock(operation->name, operation->image, reason);
    if (!l2_kernel_numbered(operation->image->filter))
        return run(operation, NULL, NULL, exception);
    Image *clone = l2_clone_for_stock(operation->image, exception);
    if (!clone)
        return NULL;
    l2_operation on_clone = *operation;
    on_clone.image = clone;
    Image *result = run(&on_clone, NULL, NULL, exception);
    l2_stock.DestroyImageList(clone);
    return result;
}

void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception)
{
    L2_HOOK_THROW(exception, OptionWarning,
                  "L2OPT_KERNEL=%.60s is not used for %.60s, which gets ImageMagick's filter: %s",
                  kernel, route, reason);
}

static Image *run_adapter(const l2_operation *operation, const char *kernel,
                          ExceptionInfo *exception)
{
    const l2_adapter *adapter = l2_load_adapter(kernel, ModuleError, exception);
    return adapter ? run(operation, adapter, kernel, exception) : NULL;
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
    static const char prefix[] = "l2opt: ";
    const char *text = failure->reason ? failure->reason : "it failed";
    text += strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    const char *place = strstr(text, " @ ");
    (void)snprintf(reason, size, "%.*s", (int)(place ? (size_t)(place - text) : strlen(text)),
                   text);
}

Image *l2_run_with_kernel(const l2_operation *operation, const char *kernel,
                          ExceptionInfo *exception)
{
    const CacheType cache = l2_stock.GetImagePixelCacheType(operation->image);
    if (cache == PingCache || cache == UndefinedCache)
        return l2_run_with_stock(operation, "-ping reads no pixels", exception);
    if (!l2_is_default_kernel(kernel))
        return run_adapter(operation, kernel, exception);
    if (!settings_are_valid(operation->image, exception))
        return NULL;
    ExceptionInfo *ours = l2_stock.AcquireExceptionInfo();
    Image *result = run_adapter(operation, kernel, ours);
    if (result || ours->severity == MonitorError) {
        l2_stock.InheritException(exception, ours);
    } else {
        char reason[512];
        copy_reason(ours, reason, sizeof reason);
        const bool was_suspended = l2_suspend_default_kernel(true);
        result = l2_run_with_stock(operation, reason, exception);
        l2_suspend_default_kernel(was_suspended);
        if (result)
            l2_warn_of_stock(kernel, operation->name, reason, exception);
        if (result && operation->numbers)
            (void)l2_go_without_options(operation->image, operation->name, reason, exception);
    }
    l2_stock.DestroyExceptionInfo(ours);
    return result;
}

#include "handlers/dispatch.h"

#include "handlers/activity.h"
#include "handlers/adapter.h"
#include "handlers/engine_settings.h"
#include "handlers/naming.h"

#include <string.h>

#define NO_KERNEL "no kernel applies"
#define NOT_ACCELERATED "acceleration is off"

void l2_warn_of_stock(const char *kernel, const char *route, const char *reason,
                      ExceptionInfo *exception)
{
    L2_HANDLER_THROW(
        exception, OptionWarning,
        "L2OPT_KERNEL=%.60s is not used for %.60s, which gets ImageMagick's filter: %s", kernel,
        route, reason);
}

static bool settings_are_valid(const Image *image, ExceptionInfo *exception)
{
    for (l2_setting_id id = 0; id < L2_SETTING_COUNT; id++)
        if (!l2_read_setting(id, NULL, image, exception).is_valid)
            return false;
    return true;
}

/* Copies a failure's message, without our name before it or the place in the source after it. */
static void copy_reason(const ExceptionInfo *failure, char *reason, size_t size)
{
    const char *text = failure->reason ? failure->reason : "it failed";
    const char *rest = l2_after_prefix(text, "l2opt: ");
    text = rest ? rest : text;
    const char *place = strstr(text, " @ ");
    (void)snprintf(reason, size, "%.*s", (int)(place ? (size_t)(place - text) : strlen(text)),
                   text);
}

/* For a kernel that only L2OPT_KERNEL names. If the adapter fails, stock does the work. */
static Image *run_with_default_kernel(const l2_call *call, ExceptionInfo *exception)
{
    if (!settings_are_valid(call->image, exception))
        return NULL;
    const l2_operator_facts *facts = &l2_operators[call->op];
    ExceptionInfo *ours = l2_magickcore.AcquireExceptionInfo();
    Image *result = l2_run_on_adapter(call, ours).image;
    if (result || ours->severity == MonitorError) {
        l2_magickcore.InheritException(exception, ours);
    } else {
        char reason[512];
        copy_reason(ours, reason, sizeof reason);
        const bool was_suspended = l2_suspend_default_kernel(true);
        result = l2_run_on_stock(call, reason, exception);
        l2_suspend_default_kernel(was_suspended);
        if (result)
            l2_warn_of_stock(call->kernel, facts->name, reason, exception);
        if (result && facts->without_kernel == L2_NEVER)
            (void)l2_warn_of_ignored_settings(call->image, facts->name, reason, exception);
    }
    l2_magickcore.DestroyExceptionInfo(ours);
    return result;
}

static Image *run_with_kernel(const l2_call *call, l2_selection_kind kind, ExceptionInfo *exception)
{
    const CacheType cache = l2_magickcore.GetImagePixelCacheType(call->image);
    if (cache == PingCache || cache == UndefinedCache)
        return l2_run_on_stock(call, "-ping reads no pixels", exception);
    return kind == L2_DEFAULT_KERNEL ? run_with_default_kernel(call, exception)
                                     : l2_run_on_adapter(call, exception).image;
}

static Image *run_if_accelerated(const l2_call *call, ExceptionInfo *exception)
{
    const l2_operator_facts *facts = &l2_operators[call->op];
    const l2_setting_value accelerate = l2_read_engine_use(call->image, exception);
    if (!accelerate.is_valid)
        return NULL;
    if (!accelerate.is_on)
        return l2_run_on_stock(
            call, facts->has_filter ? NO_KERNEL ", and " NOT_ACCELERATED : NOT_ACCELERATED,
            exception);
    const l2_outcome outcome = l2_run_on_adapter(call, exception);
    if (outcome.verdict != L2_DECLINED)
        return outcome.image;
    /* The user asked for acceleration, so even a nested call is logged. */
    l2_log_left_to_stock(facts->name, call->image, outcome.reason);
    return l2_run_on_stock(call, NULL, exception);
}

/* Nobody has asked for this operator in particular, so a missing adapter brings no warning. */
static Image *run_if_active(const l2_call *call, ExceptionInfo *exception)
{
    if (!l2_serves_plain_operators(call->image))
        return l2_run_on_stock(call, NULL, exception);
    const l2_outcome outcome = l2_get_adapter(NULL, UndefinedException, NULL)
                                   ? l2_run_on_adapter(call, exception)
                                   : l2_without_adapter();
    return outcome.verdict == L2_DECLINED ? l2_run_on_stock(call, outcome.reason, exception)
                                          : outcome.image;
}

/* Sets the call's kernel, and leaves it a filter that stock knows. */
static l2_selection_kind select_kernel(l2_call *call)
{
    if (!l2_operators[call->op].has_filter)
        return L2_NO_SELECTION;
    const l2_selection kernel =
        l2_kernel_for(call->image, call->op == L2_RESIZE ? call->filter : call->image->filter);
    call->kernel = kernel.name;
    call->filter = l2_stock_filter_for(call->filter);
    return kernel.kind;
}

Image *l2_dispatch(l2_call call, ExceptionInfo *exception)
{
    const l2_operator_facts *facts = &l2_operators[call.op];
    if (facts->without_kernel == L2_WHEN_ACTIVE)
        return run_if_active(&call, exception);
    const l2_selection_kind kind = select_kernel(&call);
    if (call.kernel)
        return run_with_kernel(&call, kind, exception);
    if (!l2_is_nested_call())
        l2_check_artifact_names(call.image, exception);
    if (facts->has_filter && !l2_check_filter_settings(call.image, exception))
        return NULL;
    if (facts->without_kernel == L2_WHEN_ACCELERATED)
        return run_if_accelerated(&call, exception);
    const bool can_go_on =
        l2_is_nested_call() ||
        l2_warn_of_ignored_settings(call.image, "a rotation or distortion",
                                    "that needs a kernel, such as -filter L2Photo3", exception);
    return can_go_on ? l2_run_on_stock(&call, NO_KERNEL, exception) : NULL;
}

bool l2_reaches_adapter(l2_call *call)
{
    select_kernel(call);
    const l2_setting_value engine = l2_read_engine_use(call->image, NULL);
    /* After a bad value the read must be whole, so that l2_dispatch gets to report it. */
    if (call->op != L2_SCALE)
        return engine.is_valid && (call->kernel || engine.is_on);
    /* -scale warns that it ignores linear light. */
    return engine.is_valid && l2_serves_plain_operators(call->image) &&
           !l2_read_setting(L2_LINEAR_LIGHT, NULL, call->image, NULL).is_on;
}

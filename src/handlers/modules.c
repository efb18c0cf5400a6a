#include "handlers/modules.h"

#include "handlers/adapter.h"
#include "handlers/magickcore.h"
#include "kernel/names.h"

#include <pthread.h>
#include <string.h>

MagickBooleanType l2_handle_InvokeDynamicImageFilter(const char *tag, Image **images, int argc,
                                                     const char **argv, ExceptionInfo *exception)
{
    /* If the policy refuses the filter, stock gives the message. */
    if (strcmp(tag, "l2opt") != 0 ||
        !l2_magickcore.IsRightsAuthorized(FilterPolicyDomain, ReadPolicyRights, tag))
        return l2_magickcore.InvokeDynamicImageFilter(tag, images, argc, argv, exception);
    const l2_adapter *adapter = l2_get_adapter("-process l2opt", ModuleError, exception);
    if (adapter)
        adapter->process(images, argc, argv, exception);
    return exception->severity < ErrorException ? MagickTrue : MagickFalse;
}

/* Looking a format up loads its module, where there is one, and applies the policy on modules. */
static bool needs_registering(const char *format)
{
    ExceptionInfo *refusal = l2_magickcore.AcquireExceptionInfo();
    const bool is_missing =
        !l2_magickcore.GetMagickInfo(format, refusal) && refusal->severity != PolicyError;
    l2_magickcore.DestroyExceptionInfo(refusal);
    return is_missing;
}

static bool register_format(size_t index, const char *format, ExceptionInfo *exception)
{
    const l2_adapter *adapter = l2_get_adapter(format, ModuleError, exception);
    return adapter && adapter->register_pseudo_format[index]();
}

bool l2_register_pseudo_format(const char *filename, ExceptionInfo *exception)
{
#define NAME_OF(format) #format,
    static const char *const formats[] = {L2_PSEUDO_FORMATS(NAME_OF)};
    /* A second registration would free the entry that another thread is reading with. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const char *rest = l2_after_prefix(filename, formats[i]);
        if (!rest || *rest != ':')
            continue;
        pthread_mutex_lock(&lock);
        const bool ok = !needs_registering(formats[i]) || register_format(i, formats[i], exception);
        pthread_mutex_unlock(&lock);
        return ok;
    }
    return true;
}

#include "hook/host.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

l2_host l2_stock;
static _Atomic(void *) host_base;

static bool find(void *library, const char *name, void *pointer)
{
    void *function = dlsym(library, name);
    memcpy(pointer, &function, sizeof function);
    return function;
}

static bool is_version_7(void *library, const void *base)
{
    __typeof__(GetMagickVersion) *get_version;
    Dl_info where;
    size_t version = 0;
    if (find(library, "GetMagickVersion", &get_version) && dladdr((void *)get_version, &where) &&
        where.dli_fbase == base)
        get_version(&version);
    return version >> 8 == 7;
}

static void adopt(const Dl_info *where)
{
    void *library = dlopen(where->dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    if (!library)
        return;
    l2_host found;
    bool complete = is_version_7(library, where->dli_fbase);
#define FIND(name) complete = complete && find(library, #name, &found.name);
    L2_HOOKED(FIND)
    L2_CALLED(FIND)
#define FIND_FOR_SETTINGS(name) \
    complete = complete && find(library, #name, &found.for_settings.name);
    L2_SETTINGS_CALLS(FIND_FOR_SETTINGS)
    if (!complete) {
        dlclose(library);
        return;
    }
    /* The library stays open, so that it outlives these pointers. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (!atomic_load(&host_base)) {
        l2_stock = found;
        atomic_store(&host_base, where->dli_fbase);
    }
    pthread_mutex_unlock(&lock);
}

const l2_settings_calls *l2_get_settings_calls(void)
{
    return &l2_stock.for_settings;
}

bool l2_is_in_host(const void *function)
{
    Dl_info where;
    if (!dladdr(function, &where))
        return false;
    if (!atomic_load(&host_base))
        adopt(&where);
    return atomic_load(&host_base) == where.dli_fbase;
}

ImageInfo *l2_settings_for(const ImageInfo *info, const char *filename)
{
    ImageInfo *parsed = l2_stock.CloneImageInfo(info);
    ExceptionInfo *ignored = l2_stock.AcquireExceptionInfo();
    (void)snprintf(parsed->filename, sizeof parsed->filename, "%s", filename);
    *parsed->magick = '\0';
    l2_stock.SetImageInfo(parsed, 1, ignored);
    l2_stock.DestroyExceptionInfo(ignored);
    if (!*parsed->magick)
        memcpy(parsed->magick, info->magick, sizeof parsed->magick);
    return parsed;
}

/* A new image gets its filter from MagickCore's own call to the option parser. One of our names
 * gives a number only if that call came to the hook. */
static bool probe_hides_calls(void)
{
    ExceptionInfo *exception = l2_stock.AcquireExceptionInfo();
    ImageInfo *info = l2_stock.AcquireImageInfo();
    l2_stock.SetImageOption(info, "filter", "L2Opt");
    Image *image = l2_stock.AcquireImage(info, exception);
    const bool hides = (int)image->filter <= 0;
    l2_stock.DestroyImageList(image);
    l2_stock.DestroyImageInfo(info);
    l2_stock.DestroyExceptionInfo(exception);
    return hides;
}

bool l2_binds_own_calls(void)
{
    static atomic_int hides_calls = -1;
    if (atomic_load(&hides_calls) < 0)
        atomic_store(&hides_calls, probe_hides_calls());
    return atomic_load(&hides_calls);
}

#include "hook/guard/refusal.h"

#include <stdatomic.h>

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

const char *l2_if_missed(const char *kernel)
{
    static atomic_int hides_calls = -1;
    if (!kernel)
        return NULL;
    if (atomic_load(&hides_calls) < 0)
        atomic_store(&hides_calls, probe_hides_calls());
    return atomic_load(&hides_calls) ? kernel : NULL;
}

const char *l2_missed_for(const Image *image)
{
    return l2_if_missed(l2_kernel_for(image, image->filter));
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
    if (kernel)
        L2_HOOK_THROW(exception, OptionError,
                      "%.60s cannot be used for %.60s, as this ImageMagick binds its own calls "
                      "(-Bsymbolic-functions); %s",
                      kernel, route, way_round);
    return kernel;
}

#include "report.h"

#include <string.h>

bool l2_succeeded(l2opt_status status, const Image *image, ExceptionInfo *exception)
{
    if (status == L2OPT_OK)
        return true;
    if (status == L2OPT_ERROR_MEMORY) {
        ThrowMagickException(exception, GetMagickModule(), ResourceLimitError,
                             "MemoryAllocationFailed", "`%s' (l2opt's tables and working rows)",
                             image->filename);
        return false;
    }
    return L2_THROW(exception, status == L2OPT_ERROR_SIZE ? ResourceLimitError : OptionError,
                    "%s `%s'", l2opt_status_text(status), image->filename);
}

/* MagickCore has no call that removes a report, but keeps them in a plain list. */
void l2_withdraw_report(ExceptionInfo *exception, const char *reason)
{
    LockSemaphoreInfo(exception->semaphore);
    LinkedListInfo *reports = exception->exceptions;
    for (size_t i = GetNumberOfElementsInLinkedList(reports); i-- && exception->reason != reason;) {
        ExceptionInfo *report = GetValueFromLinkedList(reports, i);
        if (report->reason == reason) {
            RemoveElementFromLinkedList(reports, i);
            RelinquishMagickMemory(report->reason);
            RelinquishMagickMemory(report->description);
            RelinquishMagickMemory(report);
            break;
        }
    }
    UnlockSemaphoreInfo(exception->semaphore);
}

bool l2_flavour_matches(ExceptionInfo *exception)
{
    size_t depth = 0;
    GetMagickQuantumDepth(&depth);
    const char *features = GetMagickFeatures();
    const bool hdri = strstr(features, "HDRI"), wide_masks = strstr(features, "(64-bit)");
    if (depth == MAGICKCORE_QUANTUM_DEPTH && hdri == MAGICKCORE_HDRI_ENABLE &&
        wide_masks == (sizeof(ChannelType) == 8))
        return true;
    return L2_THROW(exception, ModuleError,
                    "this plugin was built for ImageMagick Q%d%s with %zu-bit channel masks, and "
                    "cannot run in Q%zu%s; build it for this ImageMagick",
                    MAGICKCORE_QUANTUM_DEPTH, MAGICKCORE_HDRI_ENABLE ? "HDRI" : "",
                    8 * sizeof(ChannelType), depth, hdri ? "HDRI" : "");
}

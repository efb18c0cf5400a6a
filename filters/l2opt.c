/* -process l2opt. The handlers call it in the adapter, and a magick without them as a module. */
#include "arguments.h"
#include "l2opt-magick.h"
#include "report.h"
#include "settings/table.h"

#include <math.h>

#define USAGE                                                                                   \
    "usage: -process \"l2opt resize GEOMETRY [KERNEL]\", \"l2opt rotate DEGREES [KERNEL]\" or " \
    "\"l2opt stack FRAMES[%%] [KERNEL or FILTER]\""

size_t l2optImage(Image **images, int argc, const char **argv, ExceptionInfo *exception);

static Image *process_image(const Image *image, const l2_process_request *request,
                            ExceptionInfo *exception)
{
    if (request->operation == L2_ROTATE)
        return L2OptRotateImage(image, request->amount, request->kernel, exception);
    RectangleInfo size;
    ParseRegionGeometry(image, request->geometry, &size, exception);
    return L2OptResizeImage(image, size.width, size.height, request->kernel, exception);
}

/* All of the results, or none. */
static Image *process_list(const Image *first, const l2_process_request *request,
                           ExceptionInfo *exception)
{
    if (request->operation == L2_STACK) {
        const double share = request->amount / 100 * (double)GetImageListLength(first);
        const double frames = request->is_percentage ? fmax(round(share), 1) : request->amount;
        return L2OptResampleStack(first, (size_t)frames, request->kernel, exception);
    }
    Image *last = NULL;
    for (const Image *image = first; image; image = GetNextImageInList(image)) {
        Image *result = process_image(image, request, exception);
        if (!result)
            return DestroyImageList(last);
        AppendImageToList(&last, result);
        last = result;
    }
    return GetFirstImageInList(last);
}

size_t l2optImage(Image **images, int argc, const char **argv, ExceptionInfo *exception)
{
    /* ImageMagick looks at the signature only after the module has run, and it omits HDRI. */
    if (!l2_flavour_matches(exception))
        return MagickImageFilterSignature;
    l2_process_request request;
    int culprit;
    const char *fault = l2_parse_process(argc, argv, &request, &culprit);
    if (fault && culprit < argc)
        (void)L2_THROW(exception, OptionError, L2_QUOTED " %s; " USAGE, argv[culprit], fault);
    else if (fault)
        (void)L2_THROW(exception, OptionError, "%s; " USAGE, fault);

    Image *results = fault ? NULL : process_list(GetFirstImageInList(*images), &request, exception);
    for (Image *result = results; result; result = GetNextImageInList(result))
        SetImageArtifact(result, L2_PROCESSED_SETTING, "true");
    if (results) {
        DestroyImageList(*images);
        *images = results;
    }
    return MagickImageFilterSignature;
}

/* -process l2opt. The handlers call it in the adapter, and a magick without them as a module. */
#include "arguments.h"
#include "kernel/kernel.h"
#include "l2opt-magick.h"
#include "report.h"
#include "settings/read.h"
#include "volume/resample.h"

#define USAGE                                                                                 \
    "usage: -process \"l2opt resize GEOMETRY [KERNEL]\", \"l2opt rotate DEGREES [KERNEL]\", " \
    "\"l2opt stack FRAMES[%%] [KERNEL or FILTER]\" or \"l2opt volume SIZE [KERNEL or FILTER]\""

size_t l2optImage(Image **images, int argc, const char **argv, ExceptionInfo *exception);

/* The kernel that the operation names, or else that of -filter if it can take that. NULL leaves the
 * choice to l2opt:kernel. */
static const char *kernel_for(const Image *image, const l2_process_request *request)
{
    if (request->kernel || image->filter == UndefinedFilter)
        return request->kernel;
    /* Lanczos carries our kernels' names, and gives way to l2opt:kernel as it does in -resize. */
    const char *carried = GetImageArtifact(image, L2_CARRIED_SETTING);
    if (image->filter == LanczosFilter &&
        (carried || l2_read_setting(L2_KERNEL, NULL, image, NULL).text))
        return carried;
    const char *name = CommandOptionToMnemonic(MagickFilterOptions, image->filter);
    return l2_works_on_list(request->operation) || l2_kernel_or_default_member(name) ? name : NULL;
}

static Image *process_image(const Image *image, const l2_process_request *request,
                            ExceptionInfo *exception)
{
    const char *kernel = kernel_for(image, request);
    if (request->operation == L2_ROTATE)
        return L2OptRotateImage(image, request->degrees, kernel, exception);
    RectangleInfo size;
    ParseRegionGeometry(image, request->geometry, &size, exception);
    return L2OptResizeImage(image, size.width, size.height, kernel, exception);
}

/* Returns the list of all results, or NULL if one fails. */
static Image *process_list(const Image *first, const l2_process_request *request,
                           ExceptionInfo *exception)
{
    if (l2_works_on_list(request->operation))
        return l2_resample_volume(first, &request->size, kernel_for(first, request), exception);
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

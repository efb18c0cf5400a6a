#include "module.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* ImageMagick's own check of a module's signature does not cover HDRI, and a format that fails it
 * stays registered. */
static bool is_our_flavour(void)
{
    size_t depth;
    GetMagickQuantumDepth(&depth);
    const bool hdri = strstr(GetMagickFeatures(), "HDRI") != NULL;
    return depth == MAGICKCORE_QUANTUM_DEPTH && hdri == (MAGICKCORE_HDRI_ENABLE != 0);
}

size_t l2_register_format(const char *name, const char *description, DecodeImageHandler *reader)
{
    MagickInfo *entry = AcquireMagickInfo(name, name, description);
    entry->decoder = reader;
    entry->flags &= ~(MagickStatusType)CoderAdjoinFlag;
    entry->format_type = ImplicitFormatType;
    RegisterMagickInfo(entry);
    return MagickImageCoderSignature;
}

Image *l2_blank_image(const ImageInfo *image_info, size_t columns, size_t rows,
                      ExceptionInfo *exception)
{
    if (!is_our_flavour()) {
        ThrowMagickException(exception, GetMagickModule(), CoderError,
                             "this l2opt module was built for another ImageMagick",
                             "(it needs Q%d%s)", MAGICKCORE_QUANTUM_DEPTH,
                             MAGICKCORE_HDRI_ENABLE ? " with HDRI" : " without HDRI");
        return NULL;
    }
    Image *image = AcquireImage(image_info, exception);
    if (!image)
        return NULL;
    if (image_info->size) {
        /* A side that is left out, as in -size x400, keeps the proportions. */
        const double aspect = (double)columns / (double)rows;
        RectangleInfo size = {0};
        const MagickStatusType given = ParseAbsoluteGeometry(image_info->size, &size);
        columns = size.width;
        rows = size.height;
        if (!(given & WidthValue) && rows < INT32_MAX)
            columns = (size_t)((double)rows * aspect + 0.5);
        else if (!(given & HeightValue) && columns < INT32_MAX)
            rows = (size_t)((double)columns / aspect + 0.5);
    }
    if (!SetImageExtent(image, columns, rows, exception))
        return DestroyImage(image);
    return image;
}

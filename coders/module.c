#include "module.h"

#include "magick/report.h"

#include <stdint.h>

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
    /* ImageMagick's own check of a module's signature does not cover HDRI. */
    if (!l2_flavour_matches(exception))
        return NULL;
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

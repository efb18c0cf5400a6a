/* Reading and writing, where a file name or a coder can ask for a resize. */
#include "handlers/guard/drawing.h"
#include "handlers/png.h"
#include "handlers/refusal.h"

#include <string.h>

/* The coders that resize with the image's filter. As modules, they call the hook. */
static const char resizing_readers[] = " BAYER BAYERA MSL MSVG MVG SVG SVGZ VID ";
static const char resizing_writers[] =
    " AI ASHLAR CUR EPDF EPT EPT2 EPT3 HRZ ICO ICON ICN MSL PCD PCDS PDF PDFA PTIF UHDR VID ";

static bool coders_are_built_in(void)
{
    return !strstr(l2_stock.GetMagickFeatures(), "Modules");
}

static bool is_listed(const char *format, const char *formats)
{
    char word[16];
    return snprintf(word, sizeof word, " %s ", format) < (int)sizeof word &&
           strcasestr(formats, word);
}

static bool reading_refused(const ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    const char *kernel = l2_missed_in(info);
    if (!kernel)
        return false;
    ImageInfo *parsed = l2_settings_for(info, filename);
    RectangleInfo size = {0};
    const MagickStatusType given =
        parsed->extract ? l2_stock.ParseAbsoluteGeometry(parsed->extract, &size) : NoValue;
    bool closed = false;
    if ((given & (WidthValue | HeightValue)) && !(given & (XValue | YValue)))
        closed = l2_refused(kernel, "resizing while reading, as in in.png[400x300]",
                            "read the image and then -resize it, or " L2_PLAIN_FILTER, exception);
    else if (coders_are_built_in() && is_listed(parsed->magick, resizing_readers))
        closed = l2_refused(kernel, parsed->magick, L2_PLAIN_FILTER, exception);
    l2_stock.DestroyImageInfo(parsed);
    return closed;
}

/* The name of the kernel stays with what was read, as it does where the hook sees it being made. */
static Image *after_reading(Image *images, const ImageInfo *info)
{
    const bool missed = l2_missed_in(info);
    for (Image *image = images; image && missed; image = l2_stock.GetNextImageInList(image))
        l2_keep_name_with(image, info);
    if (images)
        l2_inherit_from_canvas(images);
    return images;
}

Image *l2_handle_ReadImage(const ImageInfo *info, ExceptionInfo *exception)
{
    if (reading_refused(info, info->filename, exception))
        return NULL;
    return after_reading(l2_stock.ReadImage(info, exception), info);
}

Image *l2_handle_ReadImages(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (reading_refused(info, filename, exception))
        return NULL;
    return after_reading(l2_stock.ReadImages(info, filename, exception), info);
}

Image *l2_handle_BlobToImage(const ImageInfo *info, const void *blob, size_t length,
                             ExceptionInfo *exception)
{
    if (reading_refused(info, info->filename, exception))
        return NULL;
    return after_reading(l2_stock.BlobToImage(info, blob, length, exception), info);
}

static bool writing_refused(const ImageInfo *info, const Image *images, const char *filename,
                            ExceptionInfo *exception)
{
    const char *kernel = coders_are_built_in() ? l2_missed_in_list(images) : NULL;
    if (!kernel)
        return false;
    ImageInfo *parsed = l2_settings_for(info, filename);
    const char *format = *parsed->magick ? parsed->magick : images->magick;
    const bool closed = is_listed(format, resizing_writers) &&
                        l2_refused(kernel, format, L2_PLAIN_FILTER, exception);
    l2_stock.DestroyImageInfo(parsed);
    return closed;
}

static bool prepare_to_write(const ImageInfo *info, const Image *images, const char *filename,
                             ExceptionInfo *exception)
{
    l2_offer_fast_png(info, images, filename);
    return !writing_refused(info, images, filename, exception);
}

MagickBooleanType l2_handle_WriteImage(const ImageInfo *info, Image *image,
                                       ExceptionInfo *exception)
{
    if (!prepare_to_write(info, image, image->filename, exception))
        return MagickFalse;
    return l2_stock.WriteImage(info, image, exception);
}

MagickBooleanType l2_handle_WriteImages(const ImageInfo *info, Image *images, const char *filename,
                                        ExceptionInfo *exception)
{
    if (!prepare_to_write(info, images, filename ? filename : images->filename, exception))
        return MagickFalse;
    return l2_stock.WriteImages(info, images, filename, exception);
}

void *l2_handle_ImageToBlob(const ImageInfo *info, Image *image, size_t *length,
                            ExceptionInfo *exception)
{
    if (prepare_to_write(info, image, "", exception))
        return l2_stock.ImageToBlob(info, image, length, exception);
    *length = 0;
    return NULL;
}

void *l2_handle_ImagesToBlob(const ImageInfo *info, Image *images, size_t *length,
                             ExceptionInfo *exception)
{
    if (prepare_to_write(info, images, "", exception))
        return l2_stock.ImagesToBlob(info, images, length, exception);
    *length = 0;
    return NULL;
}

#include "volume/precision.h"

#define FORMAT "quantum:format"

static bool is_floats(const char *format)
{
    return format && LocaleCompare(format, "floating-point") == 0;
}

static bool is_format(const Image *image, const char *format)
{
    return LocaleCompare(image->magick, format) == 0;
}

bool l2_was_read_from_tiff(const Image *image)
{
    return LocaleNCompare(image->magick, "TIF", 3) == 0;
}

static bool was_read_from_floats(const Image *image, ExceptionInfo *exception)
{
    static const char *const float_formats[] = {"EXR", "FL32", "HDR", "PFM", "PHM"};
    for (size_t i = 0; i < sizeof float_formats / sizeof *float_formats; i++)
        if (is_format(image, float_formats[i]))
            return true;
    /* A raw file has the format that the user defines. With others, that is meant for writing. */
    return is_floats(is_format(image, "GRAY") && image->depth > 16
                         ? GetImageArtifact(image, FORMAT)
                         : GetImageProperty(image, FORMAT, exception));
}

/* Labels are often saved as 32-bit integers, of which Q16 keeps only the upper half. */
static bool was_read_from_wide_integers(const Image *image)
{
    /* After -depth, an image's depth is no longer its file's. */
    return l2_was_read_from_tiff(image) && image->depth > 16 &&
           !(image->image_info && image->image_info->depth > 16);
}

bool l2_check_precision(const Image *image, ExceptionInfo *exception)
{
    if (MAGICKCORE_HDRI_ENABLE)
        return true;
    if (was_read_from_floats(image, exception))
        return L2_THROW(exception, ImageError,
                        "`%s' holds floats, which this build of ImageMagick has clamped; use its "
                        "Q16HDRI build",
                        image->filename);
    if (was_read_from_wide_integers(image))
        return L2_THROW(exception, ImageError,
                        "`%s' holds integers of over 16 bits, which this build of ImageMagick has "
                        "rounded; use its Q16HDRI build, with -define " FORMAT "=unsigned",
                        image->filename);
    return true;
}

bool l2_leaves_floats_to_writer(const Image *image, ExceptionInfo *exception)
{
    return MAGICKCORE_HDRI_ENABLE && image->depth >= 32 && !GetImageArtifact(image, FORMAT) &&
           is_floats(GetImageProperty(image, FORMAT, exception));
}

#include "volume/precision.h"

#include "image/view.h"

#include <math.h>

#define FORMAT "quantum:format"

static bool is_floats(const char *format)
{
    return format && LocaleCompare(format, "floating-point") == 0;
}

static bool is_format(const Image *image, const char *format)
{
    return LocaleCompare(image->magick, format) == 0;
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
    return LocaleNCompare(image->magick, "TIF", 3) == 0 && image->depth > 16 &&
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

static bool lower_sample(Image *image, size_t x, size_t y, ExceptionInfo *exception)
{
    Quantum *pixel = GetAuthenticPixels(image, (ssize_t)x, (ssize_t)y, 1, 1, exception);
    if (pixel)
        *pixel = (Quantum)nextafterf(*pixel, -1);
    return pixel && SyncAuthenticPixels(image, exception) != MagickFalse;
}

/* The TIFF writer picks integers for each page that holds only whole numbers within its range, as
 * a blank slice does. Readers then take the whole stack for the type of its first page. So one
 * sample of such a slice becomes the next float below. A zero is best, as the file still gets 0. */
bool l2_keep_floats(Image *result, ExceptionInfo *exception)
{
    if (!MAGICKCORE_HDRI_ENABLE || result->depth < 32 || GetImageArtifact(result, FORMAT) ||
        !is_floats(GetImageProperty(result, FORMAT, exception)) ||
        IsHighDynamicRangeImage(result, exception) != MagickFalse)
        return true;
    const size_t width = result->columns, pixels = width * result->rows;
    l2_view view = l2_view_source(result, exception);
    size_t zero = 0;
    for (const Quantum *row = NULL; zero < pixels; zero++) {
        if (zero % width == 0)
            row = l2_read_pixels(&view, 0, zero / width, width);
        if (!row || row[zero % width * GetPixelChannels(result)] == 0)
            break;
    }
    l2_close_view(&view);
    zero = zero < pixels ? zero : 0;
    return lower_sample(result, zero % width, zero / width, exception);
}

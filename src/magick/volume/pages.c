#include "volume/pages.h"

#include "image/channels.h"
#include "image/view.h"
#include "volume/precision.h"

#include <math.h>

/* Changes the first sample of the pixel that has this number in reading order. */
static bool change_sample(Image *image, size_t number, Quantum (*change)(Quantum),
                          ExceptionInfo *exception)
{
    Quantum *pixel = GetAuthenticPixels(image, (ssize_t)(number % image->columns),
                                        (ssize_t)(number / image->columns), 1, 1, exception);
    if (pixel)
        *pixel = change(*pixel);
    return pixel && SyncAuthenticPixels(image, exception) != MagickFalse;
}

static Quantum next_below(Quantum sample)
{
    return (Quantum)nextafterf(sample, -1);
}

/* A page that holds only whole numbers within the range is written as integers. So one sample of
 * such a slice becomes the next float below. A zero is best, as the file still gets 0. */
static bool keep_floats(Image *result, ExceptionInfo *exception)
{
    if (!l2_leaves_floats_to_writer(result, exception) ||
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
    return change_sample(result, zero < pixels ? zero : 0, next_below, exception);
}

static bool is_grey(const Image *image, ExceptionInfo *exception)
{
    return IdentifyImageGray(image, exception) != UndefinedType;
}

/* Whether some slice is not grey, or the slices have a palette. */
static bool has_colours(const Image *results, ExceptionInfo *exception)
{
    if (l2_colour_channels(results) == 1)
        return false;
    for (const Image *image = results; image; image = image->next)
        if (image->storage_class == PseudoClass || !is_grey(image, exception))
            return true;
    return false;
}

/* Changes a sample just enough that ImageMagick no longer treats its pixel as grey. */
static Quantum off_grey(Quantum sample)
{
    if (MAGICKCORE_HDRI_ENABLE)
        return (Quantum)nextafterf((float)sample + 2 * (float)MagickEpsilon, INFINITY);
    return (Quantum)(sample > 0 ? sample - 1 : 1);
}

/* A page that holds only greys is written as grey, with no palette. So one sample of such a slice
 * is changed by a step at most, which neither 8 bits nor indices show. The property
 * colorspace:auto-grayscale would do too, but would also defeat a later -colorspace Gray. */
static bool keep_colours(Image *result, ExceptionInfo *exception)
{
    return !is_grey(result, exception) || change_sample(result, 0, off_grey, exception);
}

bool l2_make_pages_alike(Image *results, bool is_described, ExceptionInfo *exception)
{
    const bool is_coloured_tiff =
        (is_described || l2_was_read_from_tiff(results)) && has_colours(results, exception);
    for (Image *image = results; image; image = image->next) {
        if ((is_coloured_tiff && !keep_colours(image, exception)) || !keep_floats(image, exception))
            return false;
        /* Left to look at the pixels, the writer takes a NaN for a colour. */
        if (image->depth >= 32 && image->colorspace == GRAYColorspace && !l2_has_alpha(image))
            image->type = GrayscaleType;
    }
    return true;
}

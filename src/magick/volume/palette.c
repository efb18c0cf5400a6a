#include "volume/palette.h"

#include "image/channels.h"

#include <math.h>

/* Neighbours in a lookup table differ by less. Those in a photograph's palette jump about. */
#define GREATEST_STEP (QuantumRange / 8.0)

static bool is_gradual(const Image *image)
{
    for (size_t i = 1; i < image->colors; i++) {
        const PixelInfo *a = &image->colormap[i - 1], *b = a + 1;
        if (fabs(a->red - b->red) > GREATEST_STEP || fabs(a->green - b->green) > GREATEST_STEP ||
            fabs(a->blue - b->blue) > GREATEST_STEP)
            return false;
    }
    return true;
}

static bool have_same_palette(const Image *a, const Image *b)
{
    if (a->colors != b->colors)
        return false;
    for (const PixelInfo *p = a->colormap, *q = b->colormap; p < a->colormap + a->colors; p++, q++)
        if (p->red != q->red || p->green != q->green || p->blue != q->blue)
            return false;
    return true;
}

bool l2_keeps_palette(const l2_volume *source, bool are_copies)
{
    for (size_t i = 0; i < source->count; i++) {
        const Image *image = source->images[i];
        /* A Gray palette is only how ImageMagick reads DICOM and some other grey files. */
        if (image->storage_class != PseudoClass || image->colorspace != sRGBColorspace)
            return false;
        const Image *first_of_channel = source->images[i % source->extent.channel];
        if (!are_copies && (!source->imagej || l2_has_alpha(image) || !is_gradual(image) ||
                            !have_same_palette(image, first_of_channel)))
            return false;
    }
    return true;
}

bool l2_follow_indices(Image *result, ExceptionInfo *exception)
{
    const size_t channels = GetPixelChannels(result);
    for (size_t y = 0; y < result->rows; y++) {
        Quantum *pixel = GetAuthenticPixels(result, 0, (ssize_t)y, result->columns, 1, exception);
        for (size_t x = 0; pixel && x < result->columns; x++, pixel += channels) {
            const ptrdiff_t index = (ptrdiff_t)((double)GetPixelIndex(result, pixel) + 0.5);
            l2_palette_pixel(result, (size_t)l2_clamp(index, 0, (ptrdiff_t)result->colors - 1),
                             pixel);
        }
        if (!pixel || SyncAuthenticPixels(result, exception) == MagickFalse)
            return false;
    }
    return true;
}

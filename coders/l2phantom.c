/* L2PHANTOM: the edge phantom of the paper's Figure 4. Eight lines, a pixel wide, run from the
 * centre at multiples of 45 degrees. They fade linearly from white to black at the inscribed
 * circle, so that no rotation cuts them. */
#include "module.h"

#include <math.h>

ModuleExport size_t RegisterL2PHANTOMImage(void);
ModuleExport void UnregisterL2PHANTOMImage(void);

enum {
    DEFAULT_SIDE = 257
};

/* A line that falls between two rows or columns, as at an even size, covers both. */
static double intensity(const Image *image, size_t x, size_t y)
{
    const double middle_x = (double)(image->columns - 1) / 2,
                 middle_y = (double)(image->rows - 1) / 2;
    const double across = fabs((double)x - middle_x), down = fabs((double)y - middle_y);
    if (across > 0.5 && down > 0.5 && fabs(across - down) > 0.5)
        return 0;
    return fmax(0, 1 - hypot(across, down) / fmax(1, fmin(middle_x, middle_y)));
}

static MagickBooleanType draw(Image *image, ExceptionInfo *exception)
{
    if (!SetImageColorspace(image, GRAYColorspace, exception))
        return MagickFalse;
    for (size_t y = 0; y < image->rows; y++) {
        Quantum *pixel = QueueAuthenticPixels(image, 0, (ssize_t)y, image->columns, 1, exception);
        if (!pixel)
            return MagickFalse;
        for (size_t x = 0; x < image->columns; x++, pixel += GetPixelChannels(image))
            SetPixelGray(image, ClampToQuantum(QuantumRange * intensity(image, x, y)), pixel);
        if (!SyncAuthenticPixels(image, exception))
            return MagickFalse;
    }
    return MagickTrue;
}

static Image *read_phantom(const ImageInfo *image_info, ExceptionInfo *exception)
{
    Image *image = l2_blank_image(image_info, DEFAULT_SIDE, DEFAULT_SIDE, exception);
    if (!image)
        return NULL;
    if (*image_info->filename) {
        ThrowMagickException(exception, GetMagickModule(), OptionError,
                             "L2PHANTOM: takes nothing after the colon, and its size from -size",
                             "`%.64s'", image_info->filename);
        return DestroyImage(image);
    }
    return image_info->ping || draw(image, exception) ? image : DestroyImage(image);
}

ModuleExport size_t RegisterL2PHANTOMImage(void)
{
    return l2_register_format("L2PHANTOM", "Edge phantom for testing interpolation", read_phantom);
}

ModuleExport void UnregisterL2PHANTOMImage(void)
{
    UnregisterMagickInfo("L2PHANTOM");
}

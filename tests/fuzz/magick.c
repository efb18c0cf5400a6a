#include "magick.h"

#include <math.h>

static const double GREY = 40000;

static void start_magick(void)
{
    MagickCoreGenesis(NULL, MagickFalse);
    SetMagickResourceLimit(WidthResource, 64);
    SetMagickResourceLimit(HeightResource, 64);
    SetMagickResourceLimit(ListLengthResource, 64);
    SetMagickResourceLimit(MemoryResource, 8 << 20);
    SetMagickResourceLimit(DiskResource, 0);
    SetMagickResourceLimit(ThreadResource, 1);
}

Image *create_flat_image(ExceptionInfo *exception)
{
    if (!IsMagickCoreInstantiated())
        start_magick();
    Image *image = AcquireImage(NULL, exception);
    image->background_color.red = image->background_color.green = image->background_color.blue =
        GREY;
    REQUIRE(SetImageExtent(image, FLAT_WIDTH, FLAT_HEIGHT, exception));
    REQUIRE(SetImageBackgroundColor(image, exception));
    return image;
}

bool is_flat(const Image *image, ExceptionInfo *exception)
{
    const Quantum *pixel = GetVirtualPixels(image, 0, 0, image->columns, image->rows, exception);
    REQUIRE(pixel);
    for (size_t i = 0; i < image->columns * image->rows; i++, pixel += GetPixelChannels(image))
        if (!(fabs(GetPixelGreen(image, pixel) - GREY) < 0.1))
            return false;
    return true;
}

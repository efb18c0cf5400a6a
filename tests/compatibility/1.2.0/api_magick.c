/* The fragment of docs/api-magick.md as released. Doubles the width of impulse.ppm through each of
 * ImageMagick's two interfaces, into core.rgb and wand.rgb. */
#include <MagickWand/MagickWand.h>

int main(void)
{
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    if (!MagickReadImage(wand, "impulse.ppm"))
        return 1;
    Image *image = CloneImage(GetImageFromMagickWand(wand), 0, 0, MagickTrue, exception);

    SetImageArtifact(image, "l2opt:kernel", "L2Photo3");      /* MagickCore */
    MagickSetImageArtifact(wand, "l2opt:kernel", "L2Photo3"); /* MagickWand */

    Image *wide = ResizeImage(image, 2 * image->columns, 1, LanczosFilter, exception);
    const int written = wide && WriteImages(info, wide, "rgb:core.rgb", exception) &&
                        MagickResizeImage(wand, wide->columns, 1, LanczosFilter) &&
                        MagickWriteImage(wand, "rgb:wand.rgb");
    DestroyImageList(wide);
    DestroyImage(image);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return !written;
}

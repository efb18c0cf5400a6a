/* core-client KERNEL IN RESIZED ROTATED: a MagickCore program that knows of l2opt only the name of
 * one artifact. */
#include <MagickCore/MagickCore.h>

static MagickBooleanType save(ImageInfo *info, Image *image, const char *name,
                              ExceptionInfo *exception)
{
    if (!image)
        return MagickFalse;
    CopyMagickString(image->filename, name, MagickPathExtent);
    const MagickBooleanType saved = WriteImage(info, image, exception);
    DestroyImage(image);
    return saved;
}

int main(int argc, char **argv)
{
    if (argc != 5)
        return 2;
    MagickCoreGenesis(argv[0], MagickFalse);
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    Image *image = ReadImages(info, argv[2], exception);
    const double angle = 17;
    const int done =
        image && SetImageArtifact(image, "l2opt:kernel", argv[1]) &&
        save(info, ResizeImage(image, 90, 30, UndefinedFilter, exception), argv[3], exception) &&
        save(info,
             DistortImage(image, ScaleRotateTranslateDistortion, 1, &angle, MagickFalse, exception),
             argv[4], exception);
    CatchException(exception);
    DestroyImageList(image);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return !done;
}

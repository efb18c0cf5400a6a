/* Halves an image and turns it by 17 degrees, in a MagickCore program. It needs no hook.
 *
 *     cc magickcore.c $(pkg-config --cflags --libs l2opt-magick) -o magickcore
 *     ./magickcore in.png out.png
 */
#include <l2opt-magick.h>

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: magickcore INPUT OUTPUT\n", stderr);
        return 2;
    }
    MagickCoreGenesis(argv[0], MagickFalse);
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    CopyMagickString(info->filename, argv[1], MagickPathExtent);

    /* Each call returns a new image, or NULL with the reason in the exception. */
    Image *source = ReadImage(info, exception);
    Image *half = NULL;
    Image *turned = NULL;
    if (source)
        half = L2OptResizeImage(source, (source->columns + 1) / 2, (source->rows + 1) / 2, "L2Opt3",
                                exception);
    if (half)
        turned = L2OptRotateImage(half, 17, "L2Photo3", exception);
    const int written = turned && WriteImages(info, turned, argv[2], exception);

    CatchException(exception);
    DestroyImageList(turned);
    DestroyImageList(half);
    DestroyImageList(source);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return written ? 0 : 1;
}

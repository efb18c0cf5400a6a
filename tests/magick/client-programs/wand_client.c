/* wand-client KERNEL IN RESIZED ROTATED: the same through MagickWand. Built as a library, it stands
 * for a language's binding, which local_loader.c opens. */
#include <MagickWand/MagickWand.h>

int main(int argc, char **argv)
{
    if (argc != 5)
        return 2;
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    const double angle = 17;
    const int done =
        MagickReadImage(wand, argv[2]) && MagickSetImageArtifact(wand, "l2opt:kernel", argv[1]) &&
        MagickResizeImage(wand, 90, 30, LanczosFilter) && MagickWriteImage(wand, argv[3]) &&
        MagickRemoveImage(wand) && MagickReadImage(wand, argv[2]) &&
        MagickSetImageArtifact(wand, "l2opt:kernel", argv[1]) &&
        MagickDistortImage(wand, ScaleRotateTranslateDistortion, 1, &angle, MagickFalse) &&
        MagickWriteImage(wand, argv[4]);
    if (!done) {
        ExceptionType severity = UndefinedException;
        char *reason = MagickGetException(wand, &severity);
        (void)fprintf(stderr, "%s\n", reason);
        MagickRelinquishMemory(reason);
    }
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return !done;
}

/* An ordinary MagickWand program, with one line added. Link the hook ahead of MagickWand:
 *
 *     cc magickwand.c $(pkg-config --cflags --libs l2opt-hook MagickWand) -o magickwand
 *     ./magickwand in.png out.png
 *
 * Or build it as before, and start it with `l2opt run ./magickwand in.png out.png`.
 */
#include <MagickWand/MagickWand.h>

#include <stdio.h>

static MagickBooleanType double_size(MagickWand *wand)
{
    MagickSetImageArtifact(wand, "l2opt:kernel", "L2Opt3"); /* the added line */
    return MagickResizeImage(wand, 2 * MagickGetImageWidth(wand), 2 * MagickGetImageHeight(wand),
                             LanczosFilter);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: magickwand INPUT OUTPUT\n", stderr);
        return 2;
    }
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    const int done =
        MagickReadImage(wand, argv[1]) && double_size(wand) && MagickWriteImage(wand, argv[2]);
    if (!done) {
        ExceptionType severity;
        char *reason = MagickGetException(wand, &severity);
        fprintf(stderr, "magickwand: %s\n", reason);
        MagickRelinquishMemory(reason);
    }
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return done ? 0 : 1;
}

/* client FILE: writes the image to standard output as a PNG blob, after cancelling one such write,
 * and after restarting ImageMagick, which registers its own writer again. */
#include <MagickWand/MagickWand.h>
#include <stdio.h>

static MagickBooleanType cancel_halfway(const char *text, const MagickOffsetType done,
                                        const MagickSizeType total, void *context)
{
    (void)text, (void)context;
    return (MagickSizeType)done < total / 2 ? MagickTrue : MagickFalse;
}

static size_t write_blob(const char *name, MagickProgressMonitor monitor)
{
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    MagickReadImage(wand, name);
    MagickSetImageArtifact(wand, "l2opt:kernel", "L2Photo3");
    MagickSetImageFormat(wand, "PNG");
    MagickSetImageProgressMonitor(wand, monitor, NULL);
    size_t size = 0;
    unsigned char *blob = MagickGetImageBlob(wand, &size);
    size = blob ? fwrite(blob, 1, size, stdout) : 0;
    MagickRelinquishMemory(blob);
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return size;
}

int main(int argc, char **argv)
{
    return argc != 2 || write_blob(argv[1], cancel_halfway) || !write_blob(argv[1], NULL);
}

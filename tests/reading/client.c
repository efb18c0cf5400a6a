/* client FILE: prints the signature of the image, read from the file, a blob and an open stream.
 * It does so twice, as restarting ImageMagick registers its own readers again. A read that a
 * monitor cancels must give no image. */
#include <MagickWand/MagickWand.h>
#include <stdbool.h>
#include <stdio.h>

static MagickBooleanType cancel_halfway(const char *text, const MagickOffsetType done,
                                        const MagickSizeType total, void *context)
{
    (void)text, (void)context;
    return (MagickSizeType)done < total / 2 ? MagickTrue : MagickFalse;
}

static bool read_every_way(const char *name)
{
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    ExceptionInfo *exception = AcquireExceptionInfo();
    size_t size = 0;
    void *blob = FileToBlob(name, ~0UL, &size, exception);
    FILE *stream = fopen(name, "rb");
    MagickSetOption(wand, "l2opt:kernel", "L2Photo3");
    bool is_right = blob && stream && MagickReadImage(wand, name) &&
                    MagickReadImageBlob(wand, blob, size) && MagickReadImageFile(wand, stream);
    MagickSetProgressMonitor(wand, cancel_halfway, NULL);
    is_right &= !MagickReadImage(wand, name);
    for (MagickResetIterator(wand); MagickNextImage(wand);) {
        char *signature = MagickGetImageSignature(wand);
        puts(signature);
        MagickRelinquishMemory(signature);
    }
    if (stream)
        (void)fclose(stream);
    RelinquishMagickMemory(blob);
    DestroyExceptionInfo(exception);
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return is_right;
}

int main(int argc, char **argv)
{
    for (int run = 0; run < 2; run++)
        if (argc < 2 || !read_every_way(argv[1]))
            return 1;
    return 0;
}

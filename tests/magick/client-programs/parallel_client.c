/* Calls ImageMagick with a kernel from a parallel loop of its own, which has more threads than
 * ImageMagick's limit. Every thread must get the first one's pixels. */
#include <MagickWand/MagickWand.h>
#include <stdbool.h>
#include <string.h>

enum {
    THREADS = 4
};

static bool work(MagickWand *wand)
{
    PixelWand *colour = NewPixelWand();
    const double angle = 17;
    const bool done =
        MagickSetImageArtifact(wand, "l2opt:kernel", "L2Opt3") &&
        MagickRotateImage(wand, colour, angle) &&
        MagickDistortImage(wand, ScaleRotateTranslateDistortion, 1, &angle, MagickTrue) &&
        MagickResizeImage(wand, 90, 30, LanczosFilter);
    DestroyPixelWand(colour);
    return done;
}

int main(void)
{
    MagickWandGenesis();
    MagickWand *wands[THREADS];
    for (int i = 0; i < THREADS; i++) {
        wands[i] = NewMagickWand();
        MagickReadImage(wands[i], "rose:");
    }
    int failures = 0;
#pragma omp parallel for num_threads(THREADS) reduction(+ : failures)
    for (int i = 0; i < THREADS; i++)
        failures += !work(wands[i]);

    char *first = MagickGetImageSignature(wands[0]);
    for (int i = 0; i < THREADS; i++) {
        char *signature = MagickGetImageSignature(wands[i]);
        failures += strcmp(signature, first) != 0;
        MagickRelinquishMemory(signature);
        DestroyMagickWand(wands[i]);
    }
    MagickRelinquishMemory(first);
    MagickWandTerminus();
    return failures;
}

/* Asks for the kernel as a language binding does. */
#include "impulse.h"

#include <MagickWand/MagickWand.h>

int main(void)
{
    double row[IMPULSE_WIDTH];
    make_impulse(row);
    MagickWandGenesis();
    MagickWand *wand = NewMagickWand();
    if (MagickConstituteImage(wand, IMPULSE_WIDTH, 1, "I", DoublePixel, row) &&
        MagickSetImageArtifact(wand, "l2opt:kernel", "L2Opt3") &&
        MagickResizeImage(wand, 2 * IMPULSE_WIDTH, 1, LanczosFilter) &&
        MagickExportImagePixels(wand, PROBED_PIXEL, 0, 1, 1, "R", DoublePixel, row))
        print_weight(row[0]);
    DestroyMagickWand(wand);
    MagickWandTerminus();
    return 0;
}

#include "impulse.h"

#include <l2opt-magick.h>

int main(void)
{
    double row[IMPULSE_WIDTH];
    make_impulse(row);
    MagickCoreGenesis(NULL, MagickFalse);
    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *source = ConstituteImage(IMPULSE_WIDTH, 1, "I", DoublePixel, row, exception);
    Image *result = L2OptResizeImage(source, 2 * IMPULSE_WIDTH, 1, "L2Opt3", exception);
    CatchException(exception);
    if (result &&
        ExportImagePixels(result, PROBED_PIXEL, 0, 1, 1, "R", DoublePixel, row, exception))
        print_weight(row[0]);
    DestroyImageList(result);
    DestroyImage(source);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return 0;
}

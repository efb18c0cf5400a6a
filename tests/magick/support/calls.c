#include "calls.h"

#include <l2opt-magick.h>

Image *call_source(size_t columns, size_t rows)
{
    Image *frames = NULL;
    for (int i = 0; i < 3; i++) {
        Image *frame = noise_image(columns, rows, true);
        SetImageVirtualPixelMethod(frame, TileVirtualPixelMethod, exception);
        AppendImageToList(&frames, frame);
    }
    return frames;
}

Image *make_call(int call, const Image *source, const char *kernel, ExceptionInfo *raised)
{
    static const struct {
        DistortMethod method;
        size_t count;
        double arguments[16];
    } distortions[] = {
        {ScaleRotateTranslateDistortion, 2, {0.2, 10}},
        {PerspectiveDistortion, 16, {0, 0, 18, 16, 47, 0, 29, 16, 0, 38, 0, 38, 47, 38, 47, 38}},
        {PolynomialDistortion, 13, {1, 0, 0, 1, 2, 9, 0, 11, 1, 0, 9, -1, 8}},
        {PolarDistortion, 1, {0}},
        {ShepardsDistortion, 8, {3, 3, 4, 5, 9, 9, 8, 9}},
        {ResizeDistortion, 2, {21, 34}},
    };
    switch (call) {
    case 0:
        return L2OptResizeImage(source, source->columns * 5 / 4, source->rows * 2, kernel, raised);
    case 1:
        return L2OptResizeImage(source, source->columns * 2, source->rows / 3, kernel, raised);
    case 2:
        return L2OptRotateImage(source, 17, kernel, raised);
    case 3:
        return L2OptRotateImage(source, 0.1, kernel, raised);
    case 4:
        return L2OptResampleStack(source, 5, kernel, raised);
    case 5:
        return L2OptResampleVolume(source, "125x70x200%", kernel, raised);
    default:
        call -= CALL_COUNT - COUNT(distortions);
        return L2OptDistortImage(source, distortions[call].method, distortions[call].count,
                                 distortions[call].arguments, MagickFalse, kernel, raised);
    }
}

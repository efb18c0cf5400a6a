#include "stock/orientation.h"

#include <stdlib.h>

static const l2_orientation orientations[] = {
    [TopRightOrientation] = {.mirrors_x = true},
    [BottomRightOrientation] = {.mirrors_x = true, .mirrors_y = true},
    [BottomLeftOrientation] = {.mirrors_y = true},
    [LeftTopOrientation] = {.swaps_axes = true},
    [RightTopOrientation] = {.mirrors_y = true, .swaps_axes = true},
    [RightBottomOrientation] = {.mirrors_x = true, .mirrors_y = true, .swaps_axes = true},
    [LeftBottomOrientation] = {.mirrors_x = true, .swaps_axes = true},
};

l2_orientation l2_orientation_after_reading(Image *image, ExceptionInfo *exception)
{
    /* ReadImage parses both again, on the reader's result, and gives their warnings then. */
    ExceptionInfo *ignored = AcquireExceptionInfo();
    GetImageProperty(image, "exif:*", ignored);
    GetImageProperty(image, "xmp:*", ignored);
    DestroyExceptionInfo(ignored);
    const char *text = NULL;
    if (IsStringFalse(GetImageArtifact(image, "exif:sync-image")) == MagickFalse)
        text = GetImageProperty(image, "exif:Orientation", exception);
    if (!text && IsStringFalse(GetImageArtifact(image, "tiff:sync-image")) == MagickFalse)
        text = GetImageProperty(image, "tiff:Orientation", exception);
    const OrientationType type =
        text ? (OrientationType)strtol(text, NULL, 10) : image->orientation;
    return (size_t)type <= LeftBottomOrientation ? orientations[type] : (l2_orientation){0};
}

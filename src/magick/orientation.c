#include "orientation.h"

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

bool l2_orient_description(Image *image, l2_orientation orientation)
{
    if (!orientation.mirrors_x && !orientation.mirrors_y && !orientation.swaps_axes)
        return true;
    const RectangleInfo page = image->page;
    if (page.width != image->columns || page.height != image->rows || page.x || page.y)
        return false;
    if (!orientation.swaps_axes)
        return true;
    image->columns = page.height;
    image->rows = page.width;
    /* Stock's transposes swap the page twice, and -transverse then measures from its far corner. */
    const ssize_t excess = (ssize_t)page.width - (ssize_t)page.height;
    if (orientation.mirrors_x != orientation.mirrors_y)
        image->page = (RectangleInfo){image->columns, image->rows, 0, 0};
    else if (orientation.mirrors_x)
        image->page = (RectangleInfo){page.width, page.height, excess, -excess};
    return true;
}

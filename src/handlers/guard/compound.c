/* Operators that resize or rotate as one of their steps. */
#include "handlers/refusal.h"

Image *l2_handle_DeskewImage(const Image *image, double threshold, ExceptionInfo *exception)
{
    if (l2_refused(l2_ignored_selection(image), "-deskew", "use -rotate, or " L2_PLAIN_FILTER,
                   exception))
        return NULL;
    return l2_magickcore.DeskewImage(image, threshold, exception);
}

Image *l2_handle_LiquidRescaleImage(const Image *image, size_t columns, size_t rows, double delta_x,
                                    double rigidity, ExceptionInfo *exception)
{
    /* Stock resizes what is too narrow to carve. */
    if ((columns <= 2 || rows <= 2) &&
        l2_refused(l2_ignored_selection(image), "-liquid-rescale to 2 pixels or fewer",
                   "use -resize, or " L2_PLAIN_FILTER, exception))
        return NULL;
    return l2_magickcore.LiquidRescaleImage(image, columns, rows, delta_x, rigidity, exception);
}

Image *l2_handle_MorphImages(const Image *images, size_t frames, ExceptionInfo *exception)
{
    if (l2_refused(l2_ignored_selection_in_list(images), "-morph", L2_RESIZE_FIRST, exception))
        return NULL;
    return l2_magickcore.MorphImages(images, frames, exception);
}

Image *l2_handle_PolaroidImage(const Image *image, const DrawInfo *draw_info, const char *caption,
                               double angle, PixelInterpolateMethod method,
                               ExceptionInfo *exception)
{
    if (angle != 0 &&
        l2_refused(l2_ignored_selection(image), "-polaroid",
                   "use -polaroid 0 and then -rotate, or " L2_PLAIN_FILTER, exception))
        return NULL;
    return l2_magickcore.PolaroidImage(image, draw_info, caption, angle, method, exception);
}

Image *l2_handle_PreviewImage(const Image *image, PreviewType preview, ExceptionInfo *exception)
{
    if (l2_refused(l2_ignored_selection(image), "-preview", L2_PLAIN_FILTER, exception))
        return NULL;
    return l2_magickcore.PreviewImage(image, preview, exception);
}

Image *l2_handle_SketchImage(const Image *image, double radius, double sigma, double angle,
                             ExceptionInfo *exception)
{
    if (l2_refused(l2_ignored_selection(image), "-sketch", L2_PLAIN_FILTER, exception))
        return NULL;
    return l2_magickcore.SketchImage(image, radius, sigma, angle, exception);
}

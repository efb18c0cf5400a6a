#include "handlers/streamed.h"

#include "streaming/mark.h"

bool l2_clear_streamed_mark(const Image *image, l2_size *size)
{
    const char *text = l2_magickcore.GetImageArtifact(image, L2_STREAMED_SETTING);
    const l2_mark mark = l2_parse_mark(text);
    /* The image belongs to the command, which is about to replace it. A user's setting of that name
     * is no mark: it has no size, or cannot be deleted here. */
    Image *marked = (Image *)image;
    if (!mark.size.width || !mark.size.height ||
        l2_magickcore.DeleteImageArtifact(marked, L2_STREAMED_SETTING) == MagickFalse)
        return false;
    marked->page = mark.page;
    marked->taint = MagickTrue;
    *size = mark.size;
    return true;
}

void l2_clear_mark_after_reading(Image *image)
{
    const char *text = image ? l2_magickcore.GetImageArtifact(image, L2_STREAMED_SETTING) : NULL;
    l2_size unused;
    if (l2_parse_mark(text).is_part_of_read)
        (void)l2_clear_streamed_mark(image, &unused);
}

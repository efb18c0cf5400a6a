#include "handlers/streamed.h"

static _Thread_local l2_first_resize pending;

void l2_mark_streamed(Image *image, const l2_first_resize *resize)
{
    l2_magickcore.SetImageArtifact(image, L2_STREAMED_SETTING, "true");
    pending = *resize;
}

bool l2_has_streamed_image(void)
{
    return pending.is_done;
}

void l2_forget_streamed(void)
{
    pending = (l2_first_resize){0};
}

bool l2_take_streamed(const Image *image, size_t *columns, size_t *rows)
{
    /* It belongs to the command, which is about to replace it. */
    Image *own = (Image *)image;
    if (!pending.is_done ||
        l2_magickcore.DeleteImageArtifact(own, L2_STREAMED_SETTING) == MagickFalse)
        return false;
    pending.is_done = false;
    own->page = pending.page;
    own->taint = MagickTrue;
    *columns = pending.columns;
    *rows = pending.rows;
    return true;
}

void l2_settle_streamed(Image *image)
{
    size_t unused = 0;
    if (!pending.is_part_of_read)
        return;
    if (image)
        (void)l2_take_streamed(image, &unused, &unused);
    l2_forget_streamed();
}

Image *l2_clone_streamed(const Image *image, ExceptionInfo *exception)
{
    return l2_magickcore.CloneImage(image, 0, 0, MagickTrue, exception);
}

#include "stock/pages.h"

void l2_set_page_as_reading_does(Image *image)
{
    image->magick_columns = image->magick_columns ? image->magick_columns : image->columns;
    image->magick_rows = image->magick_rows ? image->magick_rows : image->rows;
    image->page.width = image->page.width ? image->page.width : image->columns;
    image->page.height = image->page.height ? image->page.height : image->rows;
}

RectangleInfo l2_resized_page(Image *image, l2_size size, ExceptionInfo *exception)
{
    image->ping = MagickTrue; /* so that the clone gets no pixels */
    Image *clone = CloneImage(image, size.width, size.height, MagickTrue, exception);
    const RectangleInfo page = clone ? clone->page : (RectangleInfo){0};
    DestroyImageList(clone);
    image->ping = MagickFalse;
    return page;
}

RectangleInfo l2_turned_page(l2_orientation o, const Image *image, RectangleInfo cloned)
{
    const l2_size size = l2_oriented_size(o, (l2_size){image->columns, image->rows});
    /* The two transposes start from the page that cloning has scaled to the new shape. */
    RectangleInfo page = o.swaps_axes && o.mirrors_x == o.mirrors_y ? cloned : image->page;
    if (o.swaps_axes)
        page = (RectangleInfo){page.height, page.width, page.y, page.x};
    if ((o.swaps_axes ? o.mirrors_y : o.mirrors_x) && page.width)
        page.x = (ssize_t)page.width - (ssize_t)size.width - page.x;
    if ((o.swaps_axes ? o.mirrors_x : o.mirrors_y) && page.height)
        page.y = (ssize_t)page.height - (ssize_t)size.height - page.y;
    return page;
}

#include "image/result.h"

#include "memory/huge_pages.h"

/* Accepts NULL. */
static void ask_for_huge_pages(Image *image, ExceptionInfo *exception)
{
    if (!image || GetImagePixelCacheType(image) != MemoryCache)
        return;
    MagickSizeType bytes = 0;
    void *pixels = GetPixelCachePixels(image, &bytes, exception);
    l2_ask_for_huge_pages(pixels, (size_t)bytes);
}

static Image *clone_at(const Image *model, l2_size size, ExceptionInfo *exception)
{
    if (size.width && size.height)
        return CloneImage(model, size.width, size.height, MagickTrue, exception);
    ThrowMagickException(exception, GetMagickModule(), ImageError, "NegativeOrZeroImageSize",
                         "`%s'", model->filename);
    return NULL;
}

Image *l2_new_clone(const Image *model, l2_size size, ExceptionInfo *exception)
{
    Image *clone = clone_at(model, size, exception);
    ask_for_huge_pages(clone, exception);
    return clone;
}

Image *l2_new_result(const Image *model, l2_size size, ExceptionInfo *exception)
{
    Image *result = clone_at(model, size, exception);
    if (result && SetImageStorageClass(result, DirectClass, exception) == MagickFalse)
        return DestroyImage(result);
    ask_for_huge_pages(result, exception);
    return result;
}

/* Replaces an image of one pixel by a result of the full size with its channels. Changing the
 * channels of one pixel spares a copy of the full-size cache for each change. */
static Image *enlarge_pixel(Image *pixel, const Image *model, l2_size size,
                            ExceptionInfo *exception)
{
    /* Cloning scales the page from the original's size, which must therefore be the model's. */
    pixel->columns = model->columns;
    pixel->rows = model->rows;
    pixel->page = model->page;
    pixel->tile_offset = model->tile_offset;
    Image *result = l2_new_result(pixel, size, exception);
    DestroyImage(pixel);
    return result;
}

Image *l2_new_result_in(ColorspaceType colorspace, const Image *model, l2_size size,
                        ExceptionInfo *exception)
{
    Image *pixel = l2_new_result(model, (l2_size){1, 1}, exception);
    if (!pixel)
        return NULL;
    SetImageColorspace(pixel, colorspace, exception);
    return enlarge_pixel(pixel, model, size, exception);
}

void l2_clear_type_as_writing_does(Image *image, ExceptionInfo *exception)
{
    (void)GetAuthenticPixels(image, 0, 0, 1, 1, exception);
}

void l2_exchange_pixels(Image *image, Image *other)
{
    void *cache = image->cache;
    image->cache = other->cache;
    other->cache = cache;
    image->taint = MagickTrue;
}

static bool is_grey(const PixelInfo *colour)
{
    return fabs(colour->red - colour->green) < MagickEpsilon &&
           fabs(colour->green - colour->blue) < MagickEpsilon;
}

Image *l2_new_result_on(l2_backdrop backdrop, const Image *model, l2_size size, PixelInfo *matte,
                        ExceptionInfo *exception)
{
    Image *pixel = l2_new_result(model, (l2_size){1, 1}, exception);
    if (!pixel)
        return NULL;
    const bool is_one_channel =
        pixel->colorspace == GRAYColorspace || pixel->colorspace == LinearGRAYColorspace;
    if (is_one_channel && !is_grey(&pixel->background_color))
        SetImageColorspace(pixel, sRGBColorspace, exception);
    const PixelTrait alpha_trait = pixel->alpha_trait;
    if (pixel->background_color.alpha_trait != UndefinedPixelTrait)
        pixel->alpha_trait = BlendPixelTrait;
    ConformPixelInfo(pixel, &pixel->matte_color, matte, exception);
    if (!backdrop.is_shown)
        pixel->alpha_trait = alpha_trait;
    if (backdrop.is_background)
        SetImageVirtualPixelMethod(pixel, BackgroundVirtualPixelMethod, exception);
    return enlarge_pixel(pixel, model, size, exception);
}

/* The handlers of reading and writing. */
#include "handlers/guard/drawing.h"
#include "handlers/guard/files.h"
#include "handlers/io/formats.h"
#include "handlers/io/read_calls.h"
#include "handlers/modules.h"
#include "handlers/refusal.h"
#include "handlers/streamed.h"

/* Gives the images that were read their kernel's name, where the library hides the calls that
 * would. */
static Image *after_reading(Image *images, const ImageInfo *info)
{
    const bool is_hidden = l2_ignored_selection_for_read(info).name;
    for (Image *image = images; image && is_hidden; image = l2_magickcore.GetNextImageInList(image))
        l2_keep_name_with(image, info);
    if (images)
        l2_inherit_from_canvas(images);
    return images;
}

static bool prepare_to_read(const ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (!l2_register_pseudo_format(filename, exception))
        return false;
    l2_install_readers(info, filename);
    return !l2_reading_refused(info, filename, exception);
}

Image *l2_handle_ReadImage(const ImageInfo *info, ExceptionInfo *exception)
{
    if (!prepare_to_read(info, info->filename, exception))
        return NULL;
    l2_read_call call;
    l2_enter_read(&call, NULL);
    Image *images = l2_magickcore.ReadImage(info, exception);
    l2_leave_read(&call);
    l2_clear_mark_after_reading(images);
    return after_reading(images, info);
}

Image *l2_handle_ReadImages(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (!prepare_to_read(info, filename, exception))
        return NULL;
    l2_read_call call;
    l2_enter_read(&call, filename);
    Image *images = l2_magickcore.ReadImages(info, filename, exception);
    l2_leave_read(&call);
    return after_reading(images, info);
}

Image *l2_handle_BlobToImage(const ImageInfo *info, const void *blob, size_t length,
                             ExceptionInfo *exception)
{
    if (!prepare_to_read(info, info->filename, exception))
        return NULL;
    l2_read_call call;
    l2_enter_read(&call, NULL);
    Image *images = l2_magickcore.BlobToImage(info, blob, length, exception);
    l2_leave_read(&call);
    return after_reading(images, info);
}

static bool prepare_to_write(const ImageInfo *info, const Image *images, const char *filename,
                             ExceptionInfo *exception)
{
    l2_install_writers(info, images, filename);
    return !l2_writing_refused(info, images, filename, exception);
}

MagickBooleanType l2_handle_WriteImage(const ImageInfo *info, Image *image,
                                       ExceptionInfo *exception)
{
    if (!prepare_to_write(info, image, image->filename, exception))
        return MagickFalse;
    return l2_magickcore.WriteImage(info, image, exception);
}

MagickBooleanType l2_handle_WriteImages(const ImageInfo *info, Image *images, const char *filename,
                                        ExceptionInfo *exception)
{
    if (!prepare_to_write(info, images, filename ? filename : images->filename, exception))
        return MagickFalse;
    return l2_magickcore.WriteImages(info, images, filename, exception);
}

void *l2_handle_ImageToBlob(const ImageInfo *info, Image *image, size_t *length,
                            ExceptionInfo *exception)
{
    if (prepare_to_write(info, image, "", exception))
        return l2_magickcore.ImageToBlob(info, image, length, exception);
    *length = 0;
    return NULL;
}

void *l2_handle_ImagesToBlob(const ImageInfo *info, Image *images, size_t *length,
                             ExceptionInfo *exception)
{
    if (prepare_to_write(info, images, "", exception))
        return l2_magickcore.ImagesToBlob(info, images, length, exception);
    *length = 0;
    return NULL;
}

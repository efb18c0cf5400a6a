/* The operators that resize or distort deep inside MagickCore.
 *
 * Usually their calls reach the hook like any other. In a library linked with -Bsymbolic-functions
 * they go straight to stock, which would use the carrier. So on such a library, once a kernel has
 * been named, each is either done another way or refused. */
#include "hook/naming.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define PLAIN_FILTER "put +filter before it (or +define l2opt:kernel)"
#define RESIZE_FIRST "use -resize beforehand, then " PLAIN_FILTER

/* A new image gets its filter from MagickCore's own call to the option parser. One of our names
 * gives a number only if that call came to the hook. */
static bool probe_hides_calls(void)
{
    ExceptionInfo *exception = l2_stock.AcquireExceptionInfo();
    ImageInfo *info = l2_stock.AcquireImageInfo();
    l2_stock.SetImageOption(info, "filter", "L2Opt");
    Image *image = l2_stock.AcquireImage(info, exception);
    const bool hides = (int)image->filter <= 0;
    l2_stock.DestroyImageList(image);
    l2_stock.DestroyImageInfo(info);
    l2_stock.DestroyExceptionInfo(exception);
    return hides;
}

/* The kernel, if there is one and MagickCore's own calls would miss it. Otherwise NULL. */
static const char *if_missed(const char *kernel)
{
    static atomic_int hides_calls = -1;
    if (!kernel)
        return NULL;
    if (atomic_load(&hides_calls) < 0)
        atomic_store(&hides_calls, probe_hides_calls());
    return atomic_load(&hides_calls) ? kernel : NULL;
}

static const char *missed_for(const Image *image)
{
    return if_missed(l2_kernel_for(image, image->filter));
}

static const char *missed_in_list(const Image *images)
{
    const char *kernel = NULL;
    for (; images && !kernel; images = l2_stock.GetNextImageInList(images))
        kernel = missed_for(images);
    return kernel;
}

/* Reports the route as closed, if there is a missed kernel. */
static bool refused(const char *kernel, const char *route, const char *way_round,
                    ExceptionInfo *exception)
{
    if (kernel)
        L2_HOOK_THROW(exception, OptionError,
                      "%.60s cannot be used for %.60s, as this ImageMagick binds its own calls "
                      "(-Bsymbolic-functions); %s",
                      kernel, route, way_round);
    return kernel;
}

/* Operators ----------------------------------------------------------------------------------- */

Image *l2_hook_DeskewImage(const Image *image, double threshold, ExceptionInfo *exception)
{
    if (refused(missed_for(image), "-deskew", "use -rotate, or " PLAIN_FILTER, exception))
        return NULL;
    return l2_stock.DeskewImage(image, threshold, exception);
}

Image *l2_hook_LiquidRescaleImage(const Image *image, size_t columns, size_t rows, double delta_x,
                                  double rigidity, ExceptionInfo *exception)
{
    /* Stock resizes what is too narrow to carve. */
    if ((columns <= 2 || rows <= 2) &&
        refused(missed_for(image), "-liquid-rescale to 2 pixels or fewer",
                "use -resize, or " PLAIN_FILTER, exception))
        return NULL;
    return l2_stock.LiquidRescaleImage(image, columns, rows, delta_x, rigidity, exception);
}

Image *l2_hook_MorphImages(const Image *images, size_t frames, ExceptionInfo *exception)
{
    if (refused(missed_in_list(images), "-morph", RESIZE_FIRST, exception))
        return NULL;
    return l2_stock.MorphImages(images, frames, exception);
}

Image *l2_hook_PolaroidImage(const Image *image, const DrawInfo *draw_info, const char *caption,
                             double angle, PixelInterpolateMethod method, ExceptionInfo *exception)
{
    if (angle != 0 && refused(missed_for(image), "-polaroid",
                              "use -polaroid 0 and then -rotate, or " PLAIN_FILTER, exception))
        return NULL;
    return l2_stock.PolaroidImage(image, draw_info, caption, angle, method, exception);
}

Image *l2_hook_PreviewImage(const Image *image, PreviewType preview, ExceptionInfo *exception)
{
    if (refused(missed_for(image), "-preview", PLAIN_FILTER, exception))
        return NULL;
    return l2_stock.PreviewImage(image, preview, exception);
}

Image *l2_hook_SketchImage(const Image *image, double radius, double sigma, double angle,
                           ExceptionInfo *exception)
{
    if (refused(missed_for(image), "-sketch", PLAIN_FILTER, exception))
        return NULL;
    return l2_stock.SketchImage(image, radius, sigma, angle, exception);
}

/* Montages ------------------------------------------------------------------------------------ */

static bool needs_resizing(const Image *tile, const char *geometry, RectangleInfo *size,
                           ExceptionInfo *exception)
{
    l2_stock.ParseRegionGeometry(tile, geometry, size, exception);
    return size->width != tile->columns || size->height != tile->rows;
}

/* The thumbnail that stock would make, so that stock finds nothing left to resize. */
static Image *make_tile(const Image *image, const char *geometry, ExceptionInfo *exception)
{
    RectangleInfo size;
    needs_resizing(image, geometry, &size, exception);
    Image *tile = l2_hook_ThumbnailImage(image, size.width, size.height, exception);
    if (tile && needs_resizing(tile, geometry, &size, exception) &&
        refused(missed_for(tile), "a montage with this -geometry",
                "use -resize and a -geometry with no size, or " PLAIN_FILTER, exception))
        return l2_stock.DestroyImageList(tile);
    return tile;
}

Image *l2_hook_MontageImageList(const ImageInfo *info, const MontageInfo *montage_info,
                                const Image *images, ExceptionInfo *exception)
{
    images = l2_stock.GetFirstImageInList(images);
    if (!missed_in_list(images))
        return l2_stock.MontageImageList(info, montage_info, images, exception);
    Image *tiles = NULL;
    for (; images; images = l2_stock.GetNextImageInList(images)) {
        Image *tile = make_tile(images, montage_info->geometry, exception);
        if (!tile)
            return l2_stock.DestroyImageList(tiles);
        l2_stock.AppendImageToList(&tiles, tile);
    }
    Image *montage = l2_stock.MontageImageList(info, montage_info, tiles, exception);
    l2_stock.DestroyImageList(tiles);
    return montage;
}

Image *l2_hook_MontageImages(const Image *images, const MontageInfo *montage_info,
                             ExceptionInfo *exception)
{
    ImageInfo *info = l2_stock.AcquireImageInfo();
    Image *montage = l2_hook_MontageImageList(info, montage_info, images, exception);
    l2_stock.DestroyImageInfo(info);
    return montage;
}

/* Drawing ------------------------------------------------------------------------------------- */

/* An image primitive reads its file afresh, and gives it the canvas's filter but none of its
 * settings. On any library, then, the kernel's name has to be passed on to it. */
static _Thread_local const Image *canvas;

static void inherit_from_canvas(Image *image)
{
    static const char *const settings[] = {L2_CARRIED_SETTING, "l2opt:kernel", "l2opt:table-size",
                                           "l2opt:lookup",     "filter:blur",  "filter:lobes"};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const char *value = l2_stock.GetImageArtifact(canvas, settings[i]);
        if (value)
            l2_stock.SetImageArtifact(image, settings[i], value);
    }
}

/* Moves *text past the next word or number, and any comma before it. */
static void next_token(const char **text, char token[MagickPathExtent])
{
    *text += strspn(*text, " \t\r\n,");
    const bool quoted = **text && strchr("\"'`{", **text);
    l2_stock.GetNextToken(*text, text, MagickPathExtent, token);
    if (quoted)
        *token = '\0';
}

/* Looks for "image OPERATOR X,Y WIDTH,HEIGHT", where 0,0 means the image's own size. A drawing
 * that is kept in a file may hold anything. */
static bool scales_an_image(const char *drawing)
{
    if (*drawing == '@')
        return true;
    char token[MagickPathExtent];
    for (const char *before = NULL; drawing != before;) {
        before = drawing;
        next_token(&drawing, token);
        for (int field = 0, fields = strcasecmp(token, "image") ? 0 : 5; field < fields; field++) {
            next_token(&drawing, token);
            if (field >= 3 && strtod(token, NULL) != 0)
                return true;
        }
    }
    return false;
}

MagickBooleanType l2_hook_DrawImage(Image *image, const DrawInfo *draw_info,
                                    ExceptionInfo *exception)
{
    const char *kernel = l2_kernel_for(image, image->filter);
    if (!kernel || !draw_info->primitive)
        return l2_stock.DrawImage(image, draw_info, exception);
    if (if_missed(kernel) && scales_an_image(draw_info->primitive) &&
        refused(kernel, "-draw image", "use -resize and -composite, or " PLAIN_FILTER, exception))
        return MagickFalse;
    const Image *outer = canvas;
    canvas = image;
    const MagickBooleanType status = l2_stock.DrawImage(image, draw_info, exception);
    canvas = outer;
    return status;
}

/* Reading and writing ------------------------------------------------------------------------- */

/* The coders that resize with the image's filter. As modules, they call the hook. */
static const char resizing_readers[] = " BAYER BAYERA MSL MSVG MVG SVG SVGZ VID ";
static const char resizing_writers[] =
    " AI ASHLAR CUR EPDF EPT EPT2 EPT3 HRZ ICO ICON ICN MSL PCD PCDS PDF PDFA PTIF UHDR VID ";

static bool coders_are_built_in(void)
{
    return !strstr(l2_stock.GetMagickFeatures(), "Modules");
}

static bool is_listed(const char *format, const char *formats)
{
    char word[16];
    return snprintf(word, sizeof word, " %s ", format) < (int)sizeof word &&
           strcasestr(formats, word);
}

/* The settings, with the format and the size that the file's name asks for. */
static ImageInfo *settings_for(const ImageInfo *info, const char *filename)
{
    ImageInfo *parsed = l2_stock.CloneImageInfo(info);
    ExceptionInfo *ignored = l2_stock.AcquireExceptionInfo();
    (void)snprintf(parsed->filename, sizeof parsed->filename, "%s", filename);
    *parsed->magick = '\0';
    l2_stock.SetImageInfo(parsed, 1, ignored);
    l2_stock.DestroyExceptionInfo(ignored);
    if (!*parsed->magick)
        memcpy(parsed->magick, info->magick, sizeof parsed->magick);
    return parsed;
}

static bool reading_refused(const ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    const char *kernel = if_missed(l2_kernel_in(info));
    if (!kernel)
        return false;
    ImageInfo *parsed = settings_for(info, filename);
    RectangleInfo size = {0};
    const MagickStatusType given =
        parsed->extract ? l2_stock.ParseAbsoluteGeometry(parsed->extract, &size) : NoValue;
    bool closed = false;
    if ((given & (WidthValue | HeightValue)) && !(given & (XValue | YValue)))
        closed = refused(kernel, "a size given on reading",
                         "read the image and then -resize it, or " PLAIN_FILTER, exception);
    else if (coders_are_built_in() && is_listed(parsed->magick, resizing_readers))
        closed = refused(kernel, parsed->magick, PLAIN_FILTER, exception);
    l2_stock.DestroyImageInfo(parsed);
    return closed;
}

/* The name of the kernel stays with what was read, as it does where the hook sees it being made. */
static Image *after_reading(Image *images, const ImageInfo *info)
{
    const bool missed = if_missed(l2_kernel_in(info));
    for (Image *image = images; image && missed; image = l2_stock.GetNextImageInList(image))
        l2_keep_name_with(image, info);
    if (images && canvas)
        inherit_from_canvas(images);
    return images;
}

Image *l2_hook_ReadImage(const ImageInfo *info, ExceptionInfo *exception)
{
    if (reading_refused(info, info->filename, exception))
        return NULL;
    return after_reading(l2_stock.ReadImage(info, exception), info);
}

Image *l2_hook_ReadImages(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (reading_refused(info, filename, exception))
        return NULL;
    return after_reading(l2_stock.ReadImages(info, filename, exception), info);
}

Image *l2_hook_BlobToImage(const ImageInfo *info, const void *blob, size_t length,
                           ExceptionInfo *exception)
{
    if (reading_refused(info, info->filename, exception))
        return NULL;
    return after_reading(l2_stock.BlobToImage(info, blob, length, exception), info);
}

static bool writing_refused(const ImageInfo *info, const Image *images, const char *filename,
                            ExceptionInfo *exception)
{
    const char *kernel = coders_are_built_in() ? missed_in_list(images) : NULL;
    if (!kernel)
        return false;
    ImageInfo *parsed = settings_for(info, filename);
    const char *format = *parsed->magick ? parsed->magick : images->magick;
    const bool closed =
        is_listed(format, resizing_writers) && refused(kernel, format, PLAIN_FILTER, exception);
    l2_stock.DestroyImageInfo(parsed);
    return closed;
}

MagickBooleanType l2_hook_WriteImage(const ImageInfo *info, Image *image, ExceptionInfo *exception)
{
    if (writing_refused(info, image, image->filename, exception))
        return MagickFalse;
    return l2_stock.WriteImage(info, image, exception);
}

MagickBooleanType l2_hook_WriteImages(const ImageInfo *info, Image *images, const char *filename,
                                      ExceptionInfo *exception)
{
    if (writing_refused(info, images, filename ? filename : images->filename, exception))
        return MagickFalse;
    return l2_stock.WriteImages(info, images, filename, exception);
}

void *l2_hook_ImageToBlob(const ImageInfo *info, Image *image, size_t *length,
                          ExceptionInfo *exception)
{
    if (!writing_refused(info, image, "", exception))
        return l2_stock.ImageToBlob(info, image, length, exception);
    *length = 0;
    return NULL;
}

void *l2_hook_ImagesToBlob(const ImageInfo *info, Image *images, size_t *length,
                           ExceptionInfo *exception)
{
    if (!writing_refused(info, images, "", exception))
        return l2_stock.ImagesToBlob(info, images, length, exception);
    *length = 0;
    return NULL;
}

/* ImageMagick's list of formats holds a pointer to each one's writer. Once a PNG is to be written
 * with the fast writer on, ours takes the place of stock's there, and decides for each image from
 * then on. ImageMagick thus still picks the format, names the files and applies its policy, and
 * even a library that binds its own calls comes to us. */
#include "handlers/png.h"

#include "handlers/adapter.h"
#include "handlers/naming.h"

#include <stdatomic.h>
#include <strings.h>

static _Atomic(EncodeImageHandler *) stock_writer;

static bool is_on_by_default(const ImageInfo *info, const Image *image)
{
    return l2_kernel_for(image, image->filter) || l2_kernel_in(info) ||
           l2_stock.GetImageArtifact(image, L2_PROCESSED_SETTING) ||
           l2_read_setting(L2_ACCELERATE, info, image, NULL).number;
}

/* A bad value counts as on, so that the writer gets to report it. */
static bool is_on(l2_setting_value setting, const ImageInfo *info, const Image *image)
{
    return setting.text ? setting.number || !setting.is_valid : is_on_by_default(info, image);
}

/* Without the adapter stock still writes the file, so only who asked for ours by name is warned. */
static const l2_adapter *load_writer(bool was_asked_for, ExceptionInfo *exception)
{
    ExceptionInfo *ignored = l2_stock.AcquireExceptionInfo();
    const l2_adapter *adapter =
        l2_load_adapter("the fast PNG writer", ModuleWarning, was_asked_for ? exception : ignored);
    l2_stock.DestroyExceptionInfo(ignored);
    return adapter;
}

static MagickBooleanType write_png(const ImageInfo *info, Image *image, ExceptionInfo *exception)
{
    EncodeImageHandler *stock = atomic_load(&stock_writer);
    const l2_setting_value setting = l2_read_setting(L2_FAST_PNG, info, image, exception);
    if (!setting.is_valid)
        return MagickFalse;
    const l2_adapter *adapter =
        is_on(setting, info, image) ? load_writer(setting.text, exception) : NULL;
    bool written;
    if (adapter && adapter->write_png(info, image, stock, &written, exception))
        return written ? MagickTrue : MagickFalse;
    return stock(info, image, exception);
}

static bool is_png(const char *format)
{
    return strncasecmp(format, "PNG", 3) == 0;
}

static void replace_writers(void)
{
    static const char *const formats[] = {"PNG", "PNG00", "PNG24", "PNG32", "PNG48", "PNG64"};
    ExceptionInfo *ignored = l2_stock.AcquireExceptionInfo();
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        MagickInfo *format = (MagickInfo *)l2_stock.GetMagickInfo(formats[i], ignored);
        if (!format)
            break;
        /* Other threads may be here too, or writing. All these formats share one writer. */
        EncodeImageHandler *writer = __atomic_load_n(&format->encoder, __ATOMIC_ACQUIRE);
        if (i == 0 && writer && writer != write_png)
            atomic_store(&stock_writer, writer);
        if (writer && writer == atomic_load(&stock_writer))
            __atomic_store_n(&format->encoder, write_png, __ATOMIC_RELEASE);
    }
    l2_stock.DestroyExceptionInfo(ignored);
}

void l2_offer_fast_png(const ImageInfo *info, const Image *images, const char *filename)
{
    const Image *image = images;
    while (image && !is_on(l2_read_setting(L2_FAST_PNG, info, image, NULL), info, image))
        image = l2_stock.GetNextImageInList(image);
    if (!image)
        return;
    /* Looking a format up loads its module, which other files should not pay for. A name that
     * gives no format leaves the image its own. */
    ImageInfo *parsed = l2_settings_for(info, filename);
    if (is_png(parsed->magick) || is_png(image->magick))
        replace_writers();
    l2_stock.DestroyImageInfo(parsed);
}

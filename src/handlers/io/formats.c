/* ImageMagick's list of formats holds a pointer to each one's writer. Once a format of ours is to
 * be written with the fast writer on, a handler takes the place of stock's there, and decides for
 * each image from then on. ImageMagick thus still picks the format, names the files and applies its
 * policy, and even a library that binds its own calls comes to us. */
#include "handlers/io/formats.h"

#include "coders/formats.h"
#include "handlers/adapter.h"
#include "handlers/dispatch.h"

#include <stdatomic.h>

enum {
    MOST_NAMES = 8
};

typedef struct format {
    const char *names[MOST_NAMES + 1];
    const char *writer_name, *operation, *purpose; /* in the adapter, the log and messages */
    EncodeImageHandler *handler;
    _Atomic(EncodeImageHandler *) stock_writer;
} format;

static bool is_active(const ImageInfo *info, const Image *image)
{
    return l2_kernel_for(image, image->filter).name || l2_kernel_in(info).name ||
           l2_magickcore.GetImageArtifact(image, L2_PROCESSED_SETTING) ||
           l2_read_setting(L2_ACCELERATE, info, image, NULL).is_on;
}

/* A bad value counts as on, so that the writer gets to report it. */
static bool is_on(l2_setting_value setting, const ImageInfo *info, const Image *image)
{
    return setting.text ? setting.is_on || !setting.is_valid : is_active(info, image);
}

static MagickBooleanType write_as(const format *f, const ImageInfo *info, Image *image,
                                  ExceptionInfo *exception)
{
    EncodeImageHandler *stock = atomic_load(&f->stock_writer);
    const l2_setting_value setting = l2_read_setting(L2_FAST_PNG, info, image, exception);
    if (!setting.is_valid)
        return MagickFalse;
    if (!is_on(setting, info, image))
        return stock(info, image, exception);
    /* Without the adapter stock still writes the file, so only who asked for ours is warned. */
    l2_writer *writer = (l2_writer *)l2_find_in_adapter(f->writer_name, f->purpose, ModuleWarning,
                                                        setting.text ? exception : NULL);
    const l2_outcome outcome =
        writer ? writer(info, image, stock, exception) : l2_declined(L2_NO_ADAPTER);
    if (outcome.verdict != L2_DECLINED)
        return outcome.verdict == L2_DONE ? MagickTrue : MagickFalse;
    l2_log_left_to_stock(f->operation, image, outcome.reason);
    return stock(info, image, exception);
}

/* ImageMagick does not tell a writer which format it stands for, so each has a handler of its own.
 */
#define DEFINE_FORMAT(name, reader, writer, ...)                               \
    static format name##_format;                                               \
    static MagickBooleanType write_##name(const ImageInfo *info, Image *image, \
                                          ExceptionInfo *exception)            \
    {                                                                          \
        return write_as(&name##_format, info, image, exception);               \
    }                                                                          \
    static format name##_format = {{__VA_ARGS__},                              \
                                   L2_WRITER_OF(name),                         \
                                   #name " writing",                           \
                                   "the fast " #name " writer",                \
                                   .handler = write_##name};
L2_FORMATS(DEFINE_FORMAT)

#define LIST_FORMAT(name, ...) &name##_format,
static format *const formats[] = {L2_FORMATS(LIST_FORMAT)};

static bool has_name(const format *f, const char *name)
{
    for (size_t i = 0; f->names[i]; i++)
        if (l2_is_same_name(name, f->names[i]))
            return true;
    return false;
}

static void replace_writers(format *f)
{
    ExceptionInfo *ignored = l2_magickcore.AcquireExceptionInfo();
    for (size_t i = 0; f->names[i]; i++) {
        MagickInfo *entry = (MagickInfo *)l2_magickcore.GetMagickInfo(f->names[i], ignored);
        if (!entry)
            break;
        /* Other threads may be here too, or writing. */
        EncodeImageHandler *writer = __atomic_load_n(&entry->encoder, __ATOMIC_ACQUIRE);
        if (i == 0 && writer && writer != f->handler)
            atomic_store(&f->stock_writer, writer);
        if (writer && writer == atomic_load(&f->stock_writer))
            __atomic_store_n(&entry->encoder, f->handler, __ATOMIC_RELEASE);
    }
    l2_magickcore.DestroyExceptionInfo(ignored);
}

void l2_install_writers(const ImageInfo *info, const Image *images, const char *filename)
{
    const Image *image = images;
    while (image && !is_on(l2_read_setting(L2_FAST_PNG, info, image, NULL), info, image))
        image = l2_magickcore.GetNextImageInList(image);
    if (!image)
        return;
    /* Looking a format up loads its module, which other files should not pay for. A name that
     * gives no format leaves the image its own. */
    ImageInfo *parsed = l2_settings_for(info, filename);
    for (size_t i = 0; i < sizeof formats / sizeof(format *); i++)
        if (has_name(formats[i], parsed->magick) || has_name(formats[i], image->magick))
            replace_writers(formats[i]);
    l2_magickcore.DestroyImageInfo(parsed);
}

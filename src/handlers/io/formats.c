/* ImageMagick's list of formats holds a pointer to each one's reader and writer. Once a format of
 * ours is to be read or written fast, a handler takes the place of stock's there, and decides for
 * each image from then on. ImageMagick thus still picks the format, names the files and applies its
 * policy, and even a library that binds its own calls comes to us. */
#include "handlers/io/formats.h"

#include "coders/formats.h"
#include "handlers/activity.h"
#include "handlers/adapter.h"
#include "handlers/calls.h"
#include "handlers/command.h"
#include "handlers/io/read_calls.h"
#include "kernel/names.h"

#include <stdatomic.h>

enum {
    MOST_NAMES = 8
};

typedef enum direction {
    READING,
    WRITING,
    DIRECTIONS
} direction;

/* A DecodeImageHandler or an EncodeImageHandler. */
typedef void coder_function(void);

typedef struct coder {
    const char *purpose, *operation; /* its names in messages, and in the log */
    coder_function *handler;         /* NULL if the format has none for this direction */
} coder;

typedef struct format {
    l2_format_id id;
    const char *names[MOST_NAMES + 1];
    coder coders[DIRECTIONS];
    _Atomic(coder_function *) stock[DIRECTIONS];
} format;

/* A bad value counts as on, so that the coder's handler gets to report it. */
static bool is_on(l2_setting_value setting, const ImageInfo *info, const Image *image)
{
    return setting.text ? setting.is_on || !setting.is_valid : l2_is_active(info, image);
}

/* Reads l2opt:fast-read. A kernel turns fast reading on from anywhere in a command, so that setting
 * counts from anywhere too. */
static l2_setting_value read_fast_read(const ImageInfo *info, ExceptionInfo *exception)
{
    const char *later = l2_command_fast_read();
    return later && !l2_magickcore.GetImageOption(info, l2_settings_table[L2_FAST_READ].name)
               ? l2_parse_setting(L2_FAST_READ, later, exception)
               : l2_read_setting(L2_FAST_READ, info, NULL, exception);
}

/* Without the adapter stock still does the work, so only a user who set the coder's setting is
 * warned. */
static const l2_adapter *adapter_for(const coder *c, l2_setting_value setting,
                                     ExceptionInfo *exception)
{
    return l2_get_adapter(c->purpose, ModuleWarning, setting.text ? exception : NULL);
}

static Image *read_as(const format *f, const ImageInfo *info, ExceptionInfo *exception)
{
    DecodeImageHandler *stock = (DecodeImageHandler *)atomic_load(&f->stock[READING]);
    const l2_setting_value setting = read_fast_read(info, exception);
    if (!setting.is_valid)
        return NULL;
    if (!is_on(setting, info, NULL) || info->ping != MagickFalse || info->stream)
        return stock(info, exception);
    const l2_adapter *adapter = adapter_for(&f->coders[READING], setting, exception);
    const l2_read_context context = l2_context_of_read(info);
    const l2_outcome outcome = adapter
                                   ? adapter->formats[f->id].read(info, stock, &context, exception)
                                   : l2_without_adapter();
    if (outcome.verdict != L2_DECLINED)
        return outcome.image;
    l2_magickcore.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                 "l2opt: %s is left to ImageMagick: %s",
                                 f->coders[READING].operation, outcome.reason);
    return stock(info, exception);
}

static MagickBooleanType write_as(const format *f, const ImageInfo *info, Image *image,
                                  ExceptionInfo *exception)
{
    EncodeImageHandler *stock = (EncodeImageHandler *)atomic_load(&f->stock[WRITING]);
    const l2_setting_value setting = l2_read_setting(L2_FAST_PNG, info, image, exception);
    if (!setting.is_valid)
        return MagickFalse;
    if (!is_on(setting, info, image))
        return stock(info, image, exception);
    const l2_adapter *adapter = adapter_for(&f->coders[WRITING], setting, exception);
    const l2_outcome outcome = adapter
                                   ? adapter->formats[f->id].write(info, image, stock, exception)
                                   : l2_without_adapter();
    if (outcome.verdict != L2_DECLINED)
        return outcome.verdict == L2_DONE ? MagickTrue : MagickFalse;
    l2_log_left_to_stock(f->coders[WRITING].operation, image, outcome.reason);
    return stock(info, image, exception);
}

/* The adapter's functions are not linked here, but their types tell whether they are NULL. */
#define IF_ANY(function, handler) \
    _Generic((function), void * : NULL, default : (coder_function *)(handler))

/* ImageMagick does not tell a coder which format it stands for, so each has handlers of its own. */
#define DEFINE_FORMAT(name, reader, writer, ...)                               \
    static format name##_format;                                               \
    static Image *read_##name(const ImageInfo *info, ExceptionInfo *exception) \
    {                                                                          \
        return read_as(&name##_format, info, exception);                       \
    }                                                                          \
    static MagickBooleanType write_##name(const ImageInfo *info, Image *image, \
                                          ExceptionInfo *exception)            \
    {                                                                          \
        return write_as(&name##_format, info, image, exception);               \
    }                                                                          \
    static format name##_format = {                                            \
        .id = L2_FORMAT_##name,                                                \
        .names = {__VA_ARGS__},                                                \
        .coders[READING] = {"the fast " #name " reader", #name " reading",     \
                            IF_ANY(reader, read_##name)},                      \
        .coders[WRITING] = {"the fast " #name " writer", #name " writing",     \
                            IF_ANY(writer, write_##name)}};
L2_FORMATS(DEFINE_FORMAT)

#define LIST_FORMAT(name, ...) &name##_format,
static format *const formats[] = {L2_FORMATS(LIST_FORMAT) NULL};

static bool has_name(const format *f, const char *name)
{
    for (size_t i = 0; f->names[i]; i++)
        if (l2_is_same_name(name, f->names[i]))
            return true;
    return false;
}

static void replace_coders(format *f, direction d)
{
    coder_function *handler = f->coders[d].handler;
    ExceptionInfo *ignored = l2_magickcore.AcquireExceptionInfo();
    for (size_t i = 0; handler && f->names[i]; i++) {
        MagickInfo *entry = (MagickInfo *)l2_magickcore.GetMagickInfo(f->names[i], ignored);
        if (!entry)
            break;
        /* Other threads may be here too, or using the coder. */
        coder_function **slot = d == READING ? (void *)&entry->decoder : (void *)&entry->encoder;
        coder_function *found = __atomic_load_n(slot, __ATOMIC_ACQUIRE);
        if (i == 0 && found && found != handler)
            atomic_store(&f->stock[d], found);
        if (found && found == atomic_load(&f->stock[d]))
            __atomic_store_n(slot, handler, __ATOMIC_RELEASE);
    }
    l2_magickcore.DestroyExceptionInfo(ignored);
}

/* Looking a format up loads its module, which other files should not pay for. */
void l2_install_writers(const ImageInfo *info, const Image *images, const char *filename)
{
    const Image *image = images;
    while (image && !is_on(l2_read_setting(L2_FAST_PNG, info, image, NULL), info, image))
        image = l2_magickcore.GetNextImageInList(image);
    if (!image)
        return;
    /* A name that gives no format leaves the image its own. */
    ImageInfo *parsed = l2_settings_for(info, filename);
    for (format *const *f = formats; *f; f++)
        if (has_name(*f, parsed->magick) || has_name(*f, image->magick))
            replace_coders(*f, WRITING);
    l2_magickcore.DestroyImageInfo(parsed);
}

void l2_install_readers(const ImageInfo *info, const char *filename)
{
    if (!is_on(read_fast_read(info, NULL), info, NULL))
        return;
    /* Where the name gives no format, the first bytes will. */
    ImageInfo *parsed = l2_settings_for(info, filename);
    ExceptionInfo *ignored = l2_magickcore.AcquireExceptionInfo();
    const bool is_unknown =
        !*parsed->magick || !l2_magickcore.GetMagickInfo(parsed->magick, ignored);
    for (format *const *f = formats; *f; f++)
        if (is_unknown || has_name(*f, parsed->magick))
            replace_coders(*f, READING);
    l2_magickcore.DestroyExceptionInfo(ignored);
    l2_magickcore.DestroyImageInfo(parsed);
}

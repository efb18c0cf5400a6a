#include "handlers/naming.h"

#include "kernel/kernel.h"
#include "report.h"

#include <stdatomic.h>
#include <string.h>
#include <strings.h>

#define CARRIER_NAME "Lanczos"
#define CARRIER LanczosFilter

/* The command line only checks that a name parses. MSL and programs pass the number straight on to
 * ResizeImage, or store it in an image, so each of our names gets one of its own, far from
 * ImageMagick's. Every way from there to stock's table of filters must have a handler. */
enum {
    FIRST_CODE = 0x4c00
};

static atomic_bool any_carried;
static _Thread_local bool default_is_suspended;

/* The names that -filter takes: the families, then the kernels. NULL past the last. */
static const char *name_at(size_t index)
{
    size_t families = 0;
    while (l2_family_at(families))
        families++;
    return index < families ? l2_family_at(index)->name
                            : l2opt_kernel_name(l2opt_kernel_at(index - families));
}

/* The index of a name for name_at, or -1 if the name is not ours. */
static ssize_t index_of(const char *name)
{
    const l2opt_kernel *kernel = l2opt_kernel_find(name);
    const l2_family *family = name && !kernel ? l2_family_of(name) : NULL;
    if (!kernel && !(family && name[strlen(family->name)] == '\0'))
        return -1;
    size_t index = 0;
    while (name_at(index) != (kernel ? kernel->name : family->name))
        index++;
    return (ssize_t)index;
}

static l2_selection select_kernel(const char *name, bool has_default)
{
    if (name)
        return (l2_selection){L2_NAMED_KERNEL, name};
    name = has_default && !default_is_suspended ? l2_setting_default(L2_KERNEL) : NULL;
    return (l2_selection){name ? L2_DEFAULT_KERNEL : L2_NO_SELECTION, name};
}

const char *l2_kernel_numbered(ssize_t filter)
{
    return filter >= FIRST_CODE ? name_at((size_t)filter - FIRST_CODE) : NULL;
}

FilterType l2_stock_filter_for(FilterType filter)
{
    return l2_kernel_numbered(filter) ? CARRIER : filter;
}

Image *l2_clone_for_stock(const Image *image, ExceptionInfo *exception)
{
    Image *clone = l2_magickcore.CloneImage(image, 0, 0, MagickTrue, exception);
    if (clone) {
        clone->filter = CARRIER;
        l2_magickcore.SetImageArtifact(clone, L2_CARRIED_SETTING,
                                       l2_kernel_numbered(image->filter));
    }
    return clone;
}

bool l2_suspend_default_kernel(bool suspended)
{
    const bool before = default_is_suspended;
    default_is_suspended = suspended;
    return before;
}

l2_selection l2_kernel_for(const Image *image, FilterType filter)
{
    const bool is_replaceable = filter == CARRIER || filter == UndefinedFilter;
    const char *name = filter == CARRIER ? l2_magickcore.GetImageArtifact(image, L2_CARRIED_SETTING)
                                         : l2_kernel_numbered(filter);
    if (!name && is_replaceable)
        name = l2_magickcore.GetImageArtifact(image, l2_settings_table[L2_KERNEL].name);
    return select_kernel(name, is_replaceable);
}

l2_selection l2_kernel_in(const ImageInfo *info)
{
    const char *filter = l2_magickcore.GetImageOption(info, "filter");
    const bool carrier = filter && strcasecmp(filter, CARRIER_NAME) == 0;
    const bool is_replaceable = carrier || !filter || strcasecmp(filter, "undefined") == 0;
    const char *name = carrier ? l2_magickcore.GetImageOption(info, L2_CARRIED_SETTING) : NULL;
    if (!name && is_replaceable)
        name = l2_magickcore.GetImageOption(info, l2_settings_table[L2_KERNEL].name);
    return select_kernel(name, is_replaceable);
}

bool l2_check_filter_settings(const Image *image, ExceptionInfo *exception)
{
    static const char *const settings[] = {"filter:filter", "filter:window"};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        const char *name = l2_magickcore.GetImageArtifact(image, settings[i]);
        if (index_of(name) >= 0) {
            L2_HANDLER_THROW(exception, OptionError, "%s cannot take %s; use -filter %s",
                             settings[i], name, name);
            return false;
        }
    }
    return true;
}

/* Prints why a name such as L2Opt99 is wrong. ParseCommandOption has no exception to fill, and its
 * caller will only say "unrecognized". */
static void explain_near_miss(const char *name)
{
    const l2_family *family = name ? l2_family_of(name) : NULL;
    if (!family)
        return;
    ExceptionInfo *exception = l2_magickcore.AcquireExceptionInfo();
    L2_HANDLER_THROW(exception, OptionError, L2_NO_SUCH_MEMBER(family, name));
    l2_magickcore.CatchException(exception);
    l2_magickcore.DestroyExceptionInfo(exception);
}

ssize_t l2_handle_ParseCommandOption(CommandOption option, MagickBooleanType list, const char *text)
{
    const ssize_t parsed = l2_magickcore.ParseCommandOption(option, list, text);
    if (option != MagickFilterOptions || parsed >= 0)
        return parsed;
    const ssize_t index = index_of(text);
    if (index < 0)
        explain_near_miss(text);
    return index < 0 ? parsed : FIRST_CODE + index;
}

const char *l2_handle_CommandOptionToMnemonic(CommandOption option, ssize_t value)
{
    const char *name = option == MagickFilterOptions ? l2_kernel_numbered(value) : NULL;
    return name ? name : l2_magickcore.CommandOptionToMnemonic(option, value);
}

MagickBooleanType l2_handle_ListCommandOptions(FILE *file, CommandOption option,
                                               ExceptionInfo *exception)
{
    const MagickBooleanType status = l2_magickcore.ListCommandOptions(file, option, exception);
    for (size_t i = 0; option == MagickFilterOptions && name_at(i); i++)
        (void)fprintf(file ? file : stdout, "%s\n", name_at(i));
    return status;
}

/* Prints a warning for a misspelt l2opt: setting. SetImageOption has no exception to fill. */
static void warn_if_misspelt(const char *option)
{
    /* mogrify sets its options several times for each file. */
    static _Thread_local char last[64];
    if (!option || !l2_suggest_setting(option) || strncmp(option, last, sizeof last - 1) == 0)
        return;
    (void)snprintf(last, sizeof last, "%s", option);
    ExceptionInfo *exception = l2_magickcore.AcquireExceptionInfo();
    l2_check_setting_name(option, exception);
    l2_magickcore.CatchException(exception);
    l2_magickcore.DestroyExceptionInfo(exception);
}

static bool is_filter_option(const char *option)
{
    return option && strcasecmp(option, "filter") == 0;
}

/* Deletes the kernel's name whenever the option "filter", which carries it, is changed. */
static void forget_name(ImageInfo *info, const char *option)
{
    if (atomic_load(&any_carried) && is_filter_option(option))
        l2_magickcore.DeleteImageOption(info, L2_CARRIED_SETTING);
}

MagickBooleanType l2_handle_DeleteImageOption(ImageInfo *info, const char *option)
{
    forget_name(info, option);
    return l2_magickcore.DeleteImageOption(info, option);
}

char *l2_handle_RemoveImageOption(ImageInfo *info, const char *option)
{
    forget_name(info, option);
    return l2_magickcore.RemoveImageOption(info, option);
}

MagickBooleanType l2_handle_SetImageOption(ImageInfo *info, const char *option, const char *value)
{
    warn_if_misspelt(option);
    const ssize_t index = is_filter_option(option) ? index_of(value) : -1;
    if (index < 0) {
        forget_name(info, option);
        return l2_magickcore.SetImageOption(info, option, value);
    }
    atomic_store(&any_carried, true);
    if (l2_magickcore.SetImageOption(info, L2_CARRIED_SETTING, name_at((size_t)index)) ==
        MagickFalse)
        return MagickFalse;
    return l2_magickcore.SetImageOption(info, option, CARRIER_NAME);
}

MagickBooleanType l2_handle_DefineImageOption(ImageInfo *info, const char *definition)
{
    const char *filter = definition ? l2_after_prefix(definition, "filter=") : NULL;
    if (filter)
        return l2_handle_SetImageOption(info, "filter", filter);
    /* A library that binds its own calls hides the SetImageOption that follows. */
    if (definition) {
        char name[MagickPathExtent];
        (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(definition, "="), definition);
        warn_if_misspelt(name);
        forget_name(info, name);
    }
    return l2_magickcore.DefineImageOption(info, definition);
}

void l2_keep_name_with(Image *image, const ImageInfo *info)
{
    if (!l2_magickcore.GetImageOption(info, "filter"))
        return;
    const char *name = l2_magickcore.GetImageOption(info, L2_CARRIED_SETTING);
    if (name)
        l2_magickcore.SetImageArtifact(image, L2_CARRIED_SETTING, name);
    else
        l2_magickcore.DeleteImageArtifact(image, L2_CARRIED_SETTING);
}

MagickBooleanType l2_handle_SyncImageSettings(const ImageInfo *info, Image *image,
                                              ExceptionInfo *exception)
{
    if (atomic_load(&any_carried))
        l2_keep_name_with(image, info);
    return l2_magickcore.SyncImageSettings(info, image, exception);
}

MagickBooleanType l2_handle_SyncImagesSettings(ImageInfo *info, Image *images,
                                               ExceptionInfo *exception)
{
    if (atomic_load(&any_carried))
        for (Image *image = images; image; image = l2_magickcore.GetNextImageInList(image))
            l2_keep_name_with(image, info);
    return l2_magickcore.SyncImagesSettings(info, images, exception);
}

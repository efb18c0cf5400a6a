#include "stock/filter.h"

#include "image/channels.h"
#include "resample/stock_axis.h"

#include <stdlib.h>
#include <string.h>

enum {
    LAST_KNOWN_VERSION = 0x712
};

/* Finds the filter by its name, since the enum of an older ImageMagick lacks some. */
static const l2opt_kernel *kernel_of(ssize_t type)
{
    return l2_stock_kernel_find(CommandOptionToMnemonic(MagickFilterOptions, type));
}

/* As in stock, a text that is not a number counts as 0. */
static l2_optional read_number(const Image *image, const char *setting)
{
    const char *text = GetImageArtifact(image, setting);
    return (l2_optional){text != NULL, text ? InterpretLocaleValue(text, NULL) : 0};
}

/* Up to 7.1.2, filter:filter has no effect, as stock takes its value for a boolean. */
static bool is_replaced(const Image *image)
{
    const char *text = GetImageArtifact(image, "filter:filter");
    size_t version = 0;
    GetMagickVersion(&version);
    return text && (version > LAST_KNOWN_VERSION || IsStringTrue(text) != MagickFalse);
}

const char *l2_stock_filter_of(const Image *image, FilterType type, l2_stock_filter *filter)
{
    const char *window_name = GetImageArtifact(image, "filter:window");
    const char *lobes = GetImageArtifact(image, "filter:lobes");
    const ssize_t window =
        window_name ? ParseCommandOption(MagickFilterOptions, MagickFalse, window_name) : 0;
    const l2opt_kernel *kernel = kernel_of(window > 0 ? window : (ssize_t)type);
    if (!kernel || is_replaced(image))
        return "the plugin does not know this filter";
    const l2_filter_settings settings = {
        .is_window = window > 0,
        .blur = read_number(image, "filter:blur"),
        .lobes = {lobes != NULL, lobes ? (double)strtol(lobes, NULL, 10) : 0},
        .support = read_number(image, "filter:support"),
        .window_support = read_number(image, "filter:win-support"),
        .b = read_number(image, "filter:b"),
        .c = read_number(image, "filter:c"),
        .sigma = read_number(image, "filter:sigma"),
        .alpha = read_number(image, "filter:alpha"),
        .kaiser_alpha = read_number(image, "filter:kaiser-alpha"),
        .kaiser_beta = read_number(image, "filter:kaiser-beta"),
    };
    return l2_stock_filter_init(kernel, &settings, filter) ? NULL
                                                           : "a filter: setting is too large";
}

FilterType l2_default_filter(const Image *image, l2_size size)
{
    const bool enlarges =
        l2_stock_factor(image->columns, size.width) * l2_stock_factor(image->rows, size.height) > 1;
    const bool plain = image->storage_class != PseudoClass && !l2_has_alpha(image);
    return plain && !enlarges ? LanczosFilter : MitchellFilter;
}

FilterType l2_stock_filter_named(const char *name)
{
    /* ParseCommandOption would accept the first word of a list, and through the handlers our names
     * too. */
    if (!name || l2_family_of(name) || strpbrk(name, ", \t\n!"))
        return UndefinedFilter;
    const ssize_t number = ParseCommandOption(MagickFilterOptions, MagickFalse, name);
    return number > 0 && number < SentinelFilter ? (FilterType)number : UndefinedFilter;
}

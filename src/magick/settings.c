#include "settings.h"

#include "base/options.h"
#include "kernel/kernel.h"
#include "settings/read.h"

#include <string.h>

static const char *const expert_settings[] = {
    "filter:filter", "filter:window", "filter:support",      "filter:win-support",
    "filter:sigma",  "filter:alpha",  "filter:kaiser-alpha", "filter:kaiser-beta",
};

const l2_settings_calls *l2_get_settings_calls(void)
{
#define LINKED(name) .name = (name),
    static const l2_settings_calls calls = {L2_SETTINGS_CALLS(LINKED)};
    return &calls;
}

bool l2_parse_number(const char *text, double *value)
{
    char *end = NULL;
    *value = InterpretLocaleValue(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

/* Reads a whole number. Leaves *value alone if the setting is absent. */
static bool read_count(const Image *image, const char *setting, size_t least, size_t greatest,
                       size_t *value, ExceptionInfo *exception)
{
    const char *text = GetImageArtifact(image, setting);
    double number;
    if (!text)
        return true;
    if (!l2_parse_number(text, &number) || number != floor(number) || number < (double)least ||
        number > (double)greatest)
        return L2_THROW(exception, OptionError,
                        "%s must be a whole number from %zu to %zu, not " L2_QUOTED, setting, least,
                        greatest, text);
    *value = (size_t)number;
    return true;
}

static bool read_blur(const Image *image, double *blur, ExceptionInfo *exception)
{
    const char *text = GetImageArtifact(image, "filter:blur");
    if (!text ||
        (l2_parse_number(text, blur) && *blur >= L2_LEAST_BLUR && *blur <= L2_GREATEST_BLUR))
        return true;
    return L2_THROW(exception, OptionError,
                    "filter:blur must be a number from 0.01 to 100, not " L2_QUOTED, text);
}

static void warn_if_set(const Image *image, const char *setting, const l2opt_kernel *kernel,
                        ExceptionInfo *exception)
{
    if (GetImageArtifact(image, setting))
        (void)L2_THROW(exception, OptionWarning, "%s does not apply to %s, and is ignored", setting,
                       l2opt_kernel_name(kernel));
}

static bool read_kernel(const Image *image, const char *name, const l2opt_kernel **kernel,
                        ExceptionInfo *exception)
{
    *kernel = l2opt_kernel_find(name);
    if (*kernel) {
        warn_if_set(image, "filter:lobes", *kernel, exception);
        return true;
    }
    const l2_family *family = l2_family_of(name);
    if (!family)
        return L2_THROW(exception, OptionError,
                        "there is no kernel " L2_QUOTED "; `l2opt list' shows their names", name);
    if (name[strlen(family->name)] != '\0')
        return L2_THROW(exception, OptionError, L2_NO_SUCH_MEMBER(family, name));
    size_t support = L2_DEFAULT_SUPPORT;
    if (!read_count(image, "filter:lobes", family->least_support, L2_MAX_SUPPORT, &support,
                    exception))
        return false;
    *kernel = l2_family_member(family, support);
    return true;
}

bool l2_read_settings(const Image *image, const char *name, l2_settings *settings,
                      ExceptionInfo *exception)
{
    *settings = (l2_settings){.blur = 1};
    l2_check_artifact_names(image, exception);
    const l2_setting_value kernel = name ? (l2_setting_value){name, .is_valid = true}
                                         : l2_read_setting(L2_KERNEL, NULL, image, exception);
    const l2_setting_value lookup = l2_read_setting(L2_LOOKUP, NULL, image, exception);
    const l2_setting_value table_size = l2_read_setting(L2_TABLE_SIZE, NULL, image, exception);
    if (!kernel.is_valid || !lookup.is_valid || !table_size.is_valid ||
        !read_kernel(image, kernel.text ? kernel.text : "L2Opt3", &settings->kernel, exception) ||
        !read_blur(image, &settings->blur, exception))
        return false;
    settings->lookup = (l2opt_lookup)lookup.number;
    settings->table_size = (size_t)table_size.number;
    for (size_t i = 0; i < sizeof expert_settings / sizeof *expert_settings; i++)
        warn_if_set(image, expert_settings[i], settings->kernel, exception);
    warn_if_set(image, "filter:b", settings->kernel, exception);
    warn_if_set(image, "filter:c", settings->kernel, exception);
    return true;
}

void l2_override_setting(Image *clone, const char *setting, const char *value)
{
    /* A global setting shows through where an image has none, and each clone has its own copy. */
    if (clone->image_info)
        DeleteImageOption((ImageInfo *)clone->image_info, setting);
    if (value)
        SetImageArtifact(clone, setting, value);
    else
        DeleteImageArtifact(clone, setting);
}

void l2_hide_filter_settings(Image *clone)
{
    static const char *const common[] = {"filter:blur", "filter:lobes", "filter:verbose"};
    for (size_t i = 0; i < sizeof common / sizeof *common; i++)
        l2_override_setting(clone, common[i], NULL);
    for (size_t i = 0; i < sizeof expert_settings / sizeof *expert_settings; i++)
        l2_override_setting(clone, expert_settings[i], NULL);
}

#include "settings/read.h"

#include "kernel/kernel.h"

#include <math.h>

#define REPORT(exception, severity, ...)                                                        \
    (void)l2_get_settings_calls()->ThrowMagickException(exception, GetMagickModule(), severity, \
                                                        "l2opt:", __VA_ARGS__)

static bool parse(const l2_setting *setting, const char *text, double *value)
{
    const l2_settings_calls *magick = l2_get_settings_calls();
    char *end = NULL;
    switch (setting->type) {
    case L2_KERNEL_NAME:
        return l2_kernel_or_default_member(text);
    case L2_FRACTION:
        *value = magick->InterpretLocaleValue(text, &end);
        if (end != text)
            return !*end && *value >= 0 && *value <= 1;
        __attribute__((fallthrough));
    case L2_BOOLEAN:
        *value = magick->IsStringTrue(text) != MagickFalse;
        return *value != 0 || magick->IsStringFalse(text) != MagickFalse;
    case L2_WHOLE_NUMBER:
        *value = magick->InterpretLocaleValue(text, &end);
        return !*end && *value == floor(*value) && *value >= 1 &&
               *value <= (double)setting->greatest;
    default:
        for (size_t i = 0; i < sizeof setting->choices / sizeof *setting->choices; i++) {
            if (l2_is_same_name(text, setting->choices[i])) {
                *value = (double)i;
                return true;
            }
        }
        return false;
    }
}

static l2_setting_value value_of(const l2_setting *setting, const char *name, const char *text,
                                 ExceptionInfo *exception)
{
    l2_setting_value value = {.text = text};
    value.is_valid = !text || parse(setting, text, &value.number);
    if (!value.is_valid)
        value.number = 0;
    value.is_on = value.number != 0;
    char accepted[256];
    if (!value.is_valid && exception)
        REPORT(exception, OptionError, "%s must be %s, not `%.60s'", name,
               l2_setting_accepts(setting, accepted, sizeof accepted), text);
    return value;
}

l2_setting_value l2_parse_setting(l2_setting_id id, const char *text, ExceptionInfo *exception)
{
    return value_of(&l2_settings_table[id], l2_settings_table[id].name, text, exception);
}

l2_setting_value l2_read_setting(l2_setting_id id, const ImageInfo *info, const Image *image,
                                 ExceptionInfo *exception)
{
    const l2_settings_calls *magick = l2_get_settings_calls();
    const l2_setting *setting = &l2_settings_table[id];
    const char *defined = info ? magick->GetImageOption(info, setting->name) : NULL;
    if (!defined && image)
        defined = magick->GetImageArtifact(image, setting->name);
    return defined ? l2_parse_setting(id, defined, exception)
                   : value_of(setting, setting->variable, l2_setting_default(id), exception);
}

void l2_check_setting_name(const char *name, ExceptionInfo *exception)
{
    const l2_setting *nearest = l2_suggest_setting(name);
    if (nearest)
        REPORT(exception, OptionWarning, "there is no setting `%.60s'; did you mean %s?", name,
               nearest->name);
}

void l2_check_artifact_names(const Image *image, ExceptionInfo *exception)
{
    const l2_settings_calls *magick = l2_get_settings_calls();
    if (!image->artifacts)
        return;
    /* An image has one iterator, which the caller or another thread may be using. The functions on
     * artifacts need no more of an image than this. */
    Image holder = {.signature = MagickCoreSignature};
    magick->CloneImageArtifacts(&holder, image);
    magick->ResetImageArtifactIterator(&holder);
    for (const char *name; (name = magick->GetNextImageArtifact(&holder));)
        l2_check_setting_name(name, exception);
    magick->DestroyImageArtifacts(&holder);
}

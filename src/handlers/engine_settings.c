#include "handlers/engine_settings.h"

#include "handlers/command.h"

static const l2_setting_id settings[] = {L2_LINEAR_LIGHT, L2_ANTIRING};
#define SETTING_COUNT (sizeof settings / sizeof *settings)

const char *l2_engine_setting_in_force(const ImageInfo *info, const Image *image)
{
    for (size_t i = 0; i < SETTING_COUNT; i++)
        if (l2_read_setting(settings[i], info, image, NULL).is_on)
            return l2_settings_table[settings[i]].name;
    return NULL;
}

l2_setting_value l2_read_engine_use(const Image *image, ExceptionInfo *exception)
{
    l2_setting_value use = l2_read_setting(L2_ACCELERATE, NULL, image, exception);
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        const l2_setting_value setting = l2_read_setting(settings[i], NULL, image, exception);
        use.is_valid &= setting.is_valid;
        use.is_on |= setting.is_on;
    }
    return use;
}

static bool warn_if_on(l2_setting_id id, const Image *image, const char *route, const char *reason,
                       ExceptionInfo *exception)
{
    const l2_setting_value setting = l2_read_setting(id, NULL, image, exception);
    const bool is_moot = id == L2_LINEAR_LIGHT && l2_is_linear(image);
    if (setting.is_on && !is_moot)
        L2_HANDLER_THROW(exception, OptionWarning,
                         L2_NOT_HONOURED(l2_settings_table[id].name, route, reason));
    return setting.is_valid;
}

bool l2_warn_of_ignored_settings(const Image *image, const char *route, const char *reason,
                                 ExceptionInfo *exception)
{
    return warn_if_on(L2_LINEAR_LIGHT, image, route, reason, exception) &&
           warn_if_on(L2_ANTIRING, image, route, reason, exception);
}

/* The reason that is given for operators that mix pixels without a filter. */
#define TAKES_NO_FILTER "it takes no filter; use -resize or -distort"

bool l2_warn_of_linear_light(const Image *image, const char *route, ExceptionInfo *exception)
{
    return warn_if_on(L2_LINEAR_LIGHT, image, route, TAKES_NO_FILTER, exception);
}

Image *l2_handle_AdaptiveResizeImage(const Image *image, size_t columns, size_t rows,
                                     ExceptionInfo *exception)
{
    return l2_handle_InterpolativeResizeImage(image, columns, rows, MeshInterpolatePixel,
                                              exception);
}

Image *l2_handle_InterpolativeResizeImage(const Image *image, size_t columns, size_t rows,
                                          PixelInterpolateMethod method, ExceptionInfo *exception)
{
    return l2_warn_of_ignored_settings(image, "-adaptive-resize or -interpolative-resize",
                                       TAKES_NO_FILTER, exception)
               ? l2_magickcore.InterpolativeResizeImage(image, columns, rows, method, exception)
               : NULL;
}

Image *l2_handle_ShearImage(const Image *image, double x_shear, double y_shear,
                            ExceptionInfo *exception)
{
    return l2_warn_of_linear_light(image, "-shear", exception)
               ? l2_magickcore.ShearImage(image, x_shear, y_shear, exception)
               : NULL;
}

/* -gamma moves an image's gamma the opposite way to its samples, so linear light must not go by
 * that gamma afterwards. */
static void note_gamma_adjustment(Image *image, double power)
{
    if (power != 1 && (l2_command_sets_linear_light() ||
                       l2_read_setting(L2_LINEAR_LIGHT, NULL, image, NULL).is_on))
        l2_magickcore.SetImageArtifact(image, L2_ADJUSTED_SETTING, "true");
}

MagickBooleanType l2_handle_GammaImage(Image *image, double gamma, ExceptionInfo *exception)
{
    note_gamma_adjustment(image, gamma);
    return l2_magickcore.GammaImage(image, gamma, exception);
}

/* The magick command does -gamma by this function, and then changes the gamma itself. */
MagickBooleanType l2_handle_EvaluateImage(Image *image, MagickEvaluateOperator op, double value,
                                          ExceptionInfo *exception)
{
    if (op == PowEvaluateOperator && l2_command_has_gamma())
        note_gamma_adjustment(image, value);
    return l2_magickcore.EvaluateImage(image, op, value, exception);
}

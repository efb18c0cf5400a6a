/* Reads the l2opt: settings of an image, for the handlers and the adapter alike. */
#ifndef L2_SETTINGS_READ_H
#define L2_SETTINGS_READ_H

#include "settings/table.h"

#include <MagickCore/MagickCore.h>

/* The handlers are not linked with MagickCore, so each library supplies these in its own way. */
#define L2_SETTINGS_CALLS(X)      \
    X(CloneImageArtifacts)        \
    X(DestroyImageArtifacts)      \
    X(GetImageArtifact)           \
    X(GetImageOption)             \
    X(GetNextImageArtifact)       \
    X(InterpretLocaleValue)       \
    X(IsStringFalse)              \
    X(IsStringTrue)               \
    X(ResetImageArtifactIterator) \
    X(ThrowMagickException)

#define L2_POINTER_TO(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
typedef struct l2_settings_calls {
    L2_SETTINGS_CALLS(L2_POINTER_TO)
} l2_settings_calls;
const l2_settings_calls *l2_get_settings_calls(void);

typedef struct l2_setting_value {
    const char *text; /* NULL if the setting is not given */
    double number;    /* 0 if it is not given, or is false */
    bool is_valid;
    bool is_on; /* the number is not 0 */
} l2_setting_value;

/* Reads a setting from `info`, or else the image, or else its variable. `info` and `image` may be
 * NULL. A bad value is reported, unless `exception` is NULL. */
l2_setting_value l2_read_setting(l2_setting_id id, const ImageInfo *info, const Image *image,
                                 ExceptionInfo *exception);

/* Reads a setting's value from the text of a definition. */
l2_setting_value l2_parse_setting(l2_setting_id id, const char *text, ExceptionInfo *exception);

/* Whether the image's colorspace is linear, so that linear light has nothing to decode. */
static inline bool l2_is_linear(const Image *image)
{
    return image->colorspace == RGBColorspace || image->colorspace == scRGBColorspace ||
           image->colorspace == LinearGRAYColorspace || image->colorspace == XYZColorspace;
}

/* Warns if a name has our prefix, but is no setting. */
void l2_check_setting_name(const char *name, ExceptionInfo *exception);

/* Checks the name of each of an image's artifacts, as l2_check_setting_name does. */
void l2_check_artifact_names(const Image *image, ExceptionInfo *exception);

#endif

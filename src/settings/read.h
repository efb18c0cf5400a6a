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
    double number;    /* 0 then, as for false */
    bool is_valid;
    bool is_on; /* the number is not 0 */
} l2_setting_value;

/* From `info`, or else the image, or else the setting's variable. Either may be NULL. A bad value
 * is reported, unless `exception` is NULL. */
l2_setting_value l2_read_setting(l2_setting_id id, const ImageInfo *info, const Image *image,
                                 ExceptionInfo *exception);

/* The same from the text of a definition. */
l2_setting_value l2_parse_setting(l2_setting_id id, const char *text, ExceptionInfo *exception);

/* Whether its samples are in proportion to light already, so that linear light changes nothing. */
static inline bool l2_is_linear(const Image *image)
{
    return image->colorspace == RGBColorspace || image->colorspace == scRGBColorspace ||
           image->colorspace == LinearGRAYColorspace || image->colorspace == XYZColorspace;
}

/* Warns if a name has our prefix, but is no setting. */
void l2_check_setting_name(const char *name, ExceptionInfo *exception);

/* The same for all of an image's artifacts. */
void l2_check_artifact_names(const Image *image, ExceptionInfo *exception);

#endif

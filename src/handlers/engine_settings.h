/* Anti-ringing and linear light. Only our engine has them, so they take a resize with a stock
 * filter there, and every other route that resamples must say that it goes without. */
#ifndef L2_ENGINE_SETTINGS_H
#define L2_ENGINE_SETTINGS_H

#include "handlers/magickcore.h"

/* The name of one of the two that is on, or NULL. Either `info` or `image` may be NULL. */
const char *l2_engine_setting_in_force(const ImageInfo *info, const Image *image);

/* Whether a resize with a stock filter runs on our engine: by these, or by acceleration. */
l2_setting_value l2_read_engine_use(const Image *image, ExceptionInfo *exception);

/* Warns if either is on. False, with an error, if one has a bad value. */
bool l2_warn_of_ignored_settings(const Image *image, const char *route, const char *reason,
                                 ExceptionInfo *exception);

/* The same for linear light alone, on a route that takes no filter. */
bool l2_warn_of_linear_light(const Image *image, const char *route, ExceptionInfo *exception);

#endif

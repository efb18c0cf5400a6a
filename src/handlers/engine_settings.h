/* The engine's settings are anti-ringing and linear light, which stock lacks. So either one brings
 * a resize with a stock filter to the adapter, and every other route that resamples must warn that
 * it ignores them. */
#ifndef L2_ENGINE_SETTINGS_H
#define L2_ENGINE_SETTINGS_H

#include "handlers/magickcore.h"

/* The name of an engine setting that is on, or NULL. Either `info` or `image` may be NULL. */
const char *l2_engine_setting_in_force(const ImageInfo *info, const Image *image);

/* Whether a resize with a stock filter comes to the adapter: for an engine setting, or for
 * acceleration. */
l2_setting_value l2_read_engine_use(const Image *image, ExceptionInfo *exception);

/* Warns that the route ignores each engine setting that is on. False, with an error, at a bad
 * value. */
bool l2_warn_of_ignored_settings(const Image *image, const char *route, const char *reason,
                                 ExceptionInfo *exception);

/* Warns that a route without a filter ignores linear light. False, with an error, at a bad value.
 */
bool l2_warn_of_linear_light(const Image *image, const char *route, ExceptionInfo *exception);

#endif

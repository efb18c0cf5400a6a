/* The kernel and its settings, from a name and an image's artifacts. */
#ifndef L2_SETTINGS_H
#define L2_SETTINGS_H

#include "report.h"

typedef struct l2_settings {
    const l2opt_kernel *kernel;
    double blur;
    size_t table_size; /* 0 for the default */
    l2opt_lookup lookup;
} l2_settings;

/* Reads the settings of the kernel `name`. NULL means the setting l2opt:kernel, or else L2Opt3.
 * Reports what is wrong, and warns of settings that do not apply. */
bool l2_read_settings(const Image *image, const char *name, l2_settings *settings,
                      ExceptionInfo *exception);

/* Whether all of `text` is one finite number. The decimal mark is a point in any locale. */
bool l2_parse_number(const char *text, double *value);

/* Sets a setting on a clone that stock will work on, or removes it if `value` is NULL. */
void l2_override_setting(Image *clone, const char *setting, const char *value);

/* Keeps the filter:* settings, which were meant for our kernel, from a stock filter. */
void l2_hide_filter_settings(Image *clone);

#endif

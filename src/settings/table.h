/* The l2opt: settings. Their parsing, variables and suggestions all come from one table. */
#ifndef L2_SETTINGS_TABLE_H
#define L2_SETTINGS_TABLE_H

#include <stdbool.h>
#include <stddef.h>

#define L2_SETTING_PREFIX "l2opt:"

/* Four more are the plugin's own notes on an image: the name that -filter was given, that the
 * -process module made it, that it was resized as it was read, and that -gamma has adjusted it. */
#define L2_CARRIED_SETTING "l2opt:filter"
#define L2_PROCESSED_SETTING "l2opt:processed"
#define L2_STREAMED_SETTING "l2opt:streamed"
#define L2_ADJUSTED_SETTING "l2opt:adjusted"

typedef enum l2_setting_id {
    L2_KERNEL,
    L2_ACCELERATE,
    L2_FAST_PNG,
    L2_TABLE_SIZE,
    L2_LOOKUP,
    L2_ANTIRING,
    L2_LINEAR_LIGHT,
    L2_FAST_READ,
    L2_SETTING_COUNT
} l2_setting_id;

typedef enum l2_setting_type {
    L2_KERNEL_NAME,
    L2_BOOLEAN,
    L2_FRACTION,     /* from 0 to 1, or a boolean */
    L2_WHOLE_NUMBER, /* from 1 to `greatest` */
    L2_CHOICE        /* its value is the index of one of `choices` */
} l2_setting_type;

typedef struct l2_setting {
    const char *name;
    const char *variable; /* in the environment, which gives its default */
    l2_setting_type type;
    const char *accepts; /* see l2_setting_accepts */
    size_t greatest;
    const char *choices[2];
} l2_setting;

extern const l2_setting l2_settings_table[L2_SETTING_COUNT];

/* The format and arguments of a warning that a route goes without a setting. */
#define L2_NOT_HONOURED(setting, route, reason) \
    "%s is not applied to %.60s: %s", setting, route, reason

/* The variable's text, or NULL if it is unset or empty. */
const char *l2_setting_default(l2_setting_id id);

/* The values that a setting accepts, in words for a message. It may use `text` for them. */
const char *l2_setting_accepts(const l2_setting *setting, char *text, size_t size);

/* If `name` has our prefix but is no setting, returns the setting with the nearest name. Otherwise
 * NULL. */
const l2_setting *l2_suggest_setting(const char *name);

#endif

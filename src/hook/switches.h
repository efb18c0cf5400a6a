/* Settings that are true or false. */
#ifndef L2_SWITCHES_H
#define L2_SWITCHES_H

#include "hook/host.h"

typedef enum l2_switch {
    L2_UNSET,
    L2_OFF,
    L2_ON,
    L2_MALFORMED
} l2_switch;

/* From `info`, which may be NULL, or else the image, or else the setting's variable. A malformed
 * value is reported, unless `exception` is NULL. */
l2_switch l2_read_switch(const ImageInfo *info, const Image *image, const char *setting,
                         ExceptionInfo *exception);

#endif

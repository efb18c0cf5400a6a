/* Errors and warnings in ImageMagick's form. */
#ifndef L2_REPORT_H
#define L2_REPORT_H

#include "l2opt.h"

#include <MagickCore/MagickCore.h>
#include <stdbool.h>

/* Reports an error or a warning, and is false. Users' text goes in as an argument, through
 * L2_QUOTED. */
#define L2_THROW(exception, severity, ...)                                                      \
    ((void)ThrowMagickException(exception, GetMagickModule(), severity, "l2opt:", __VA_ARGS__), \
     false)
#define L2_QUOTED "`%.60s'"

/* The format and arguments of the error for a name such as L2Opt99, which its family lacks. */
#define L2_NO_SUCH_MEMBER(family, given)                                              \
    "there is no kernel " L2_QUOTED "; the support of %s runs from %zu to %d", given, \
        (family)->name, (family)->least_support, L2_MAX_SUPPORT

/* Whether the status is success. If not, reports it for this image. */
bool l2_succeeded(l2opt_status status, const Image *image, ExceptionInfo *exception);

/* Removes the report that owns `reason`, once a graver one has been made. */
void l2_withdraw_report(ExceptionInfo *exception, const char *reason);

/* Whether the running MagickCore stores pixels as the one we were built for. If not, says so. */
bool l2_flavour_matches(ExceptionInfo *exception);

#endif

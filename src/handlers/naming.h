/* How a kernel's name gets from the user to an operation.
 *
 * FilterType is a closed enum, and MagickCore aborts on values outside it. So `-filter L2Opt3` is
 * stored as the stock filter Lanczos, the carrier, with the name in a setting of our own. */
#ifndef L2_NAMING_H
#define L2_NAMING_H

#include "handlers/magickcore.h"
#include "kernel/names.h"

typedef enum l2_selection_kind {
    L2_NO_SELECTION,
    L2_NAMED_KERNEL,
    L2_DEFAULT_KERNEL, /* a kernel that only L2OPT_KERNEL names */
    L2_ENGINE_SETTING  /* anti-ringing or linear light */
} l2_selection_kind;

/* Something that the user has selected, and that stock cannot give. */
typedef struct l2_selection {
    l2_selection_kind kind;
    const char *name; /* of the kernel or the setting; NULL for none */
} l2_selection;

/* The kernel that an operation with this filter should use, or none to leave it to stock. */
l2_selection l2_kernel_for(const Image *image, FilterType filter);

/* The kernel for an image that is read with these settings. */
l2_selection l2_kernel_in(const ImageInfo *info);

/* The kernel's name, if this is a number that ParseCommandOption gives for our names. Otherwise
 * NULL. */
const char *l2_kernel_numbered(ssize_t filter);

/* Clones an image whose filter is a kernel's number. The clone has the carrier and the name
 * instead. */
Image *l2_clone_for_stock(const Image *image, ExceptionInfo *exception);

/* Returns the carrier for a kernel's number, on which stock would abort, and any other filter as it
 * is. */
FilterType l2_stock_filter_for(FilterType filter);

/* Makes this thread ignore L2OPT_KERNEL, or obey it again. Returns the state before. */
bool l2_suspend_default_kernel(bool suspended);

/* False, with an error, if a setting that takes only stock's filters names a kernel. */
bool l2_check_filter_settings(const Image *image, ExceptionInfo *exception);

/* Copies the kernel's name from the settings to the image. An image keeps its filter after the
 * option has gone out of scope, as at a closing parenthesis, and without the name the carrier would
 * be used. */
void l2_keep_name_with(Image *image, const ImageInfo *info);

#endif

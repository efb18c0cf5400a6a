/* Finds the resize that a reader may do for the file that it is given. */
#ifndef L2_HANDLERS_FIRST_RESIZE_H
#define L2_HANDLERS_FIRST_RESIZE_H

#include "handlers/magickcore.h"

/* A call of ReadImages, or of what that calls. Coders read other images in turn, as for an SVG with
 * a photograph in it, and the command's resize is not meant for those. */
typedef struct l2_read_call {
    struct l2_read_call *outer;
    const char *filename; /* only for ReadImages */
    bool has_read;        /* a name such as in-%d.png[1-5] stands for several files */
} l2_read_call;

void l2_enter_read(l2_read_call *call, const char *filename);
void l2_leave_read(const l2_read_call *call);

/* For a reader that has got these settings. */
l2_first_resize l2_find_first_resize(const ImageInfo *info);
void l2_release_first_resize(const l2_first_resize *resize);

#endif

/* Tells a reader whether its file is one that the command names. Coders read other images in turn,
 * as for an SVG with a photograph in it, and the command's resize is not meant for those. */
#ifndef L2_HANDLERS_IO_READ_CALLS_H
#define L2_HANDLERS_IO_READ_CALLS_H

#include "handlers/magickcore.h"
#include "streaming/record.h"

/* A call of ReadImages, ReadImage or BlobToImage that is under way on this thread. */
typedef struct l2_read_call {
    struct l2_read_call *outer;
    const char *filename; /* only for ReadImages */
    bool has_read;        /* a name such as in-%d.png[1-5] stands for several files */
} l2_read_call;

void l2_enter_read(l2_read_call *call, const char *filename);
void l2_leave_read(const l2_read_call *call);

/* The context for a reader that has been called with these settings. */
l2_read_context l2_context_of_read(const ImageInfo *info);

#endif

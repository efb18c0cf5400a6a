/* A streamed read does a command's first resize while the file is being decoded, so that the whole
 * picture is never in memory.
 *
 *  1. predict.c finds what the command will do to the file, up to its resize, and fills a record.
 *  2. run.c turns the record into one plan, and decoding.c runs that on the file's rows.
 *  3. The reader returns the small image, with a mark (mark.h).
 *  4. The command goes on: -auto-orient turns the small image, and the resize only clears the mark.
 *
 * So the command never sees an image without pixels, and damage shows while stock can still be
 * asked to read the file instead. A read is not streamed if its resize would give a message, so
 * that the message comes from that resize, in its proper place. */
#ifndef L2_STREAMING_RECORD_H
#define L2_STREAMING_RECORD_H

#include "operators/call.h"
#include "pixels/orient.h"
#include "resample/row_source.h"
#include "streaming/look_ahead.h"

#define L2_RESIZE_WOULD_REPORT "the resize has something to report"

/* What only the handlers know about a read. */
typedef struct l2_read_context {
    const l2_command_line *line; /* NULL if no command is reading this very file */
    size_t word;                 /* the word of that line that names the file */
    bool binds_own_calls;        /* see handlers/magickcore.h */
    /* Whether the handlers will give this call to the adapter, with no warning. Sets its kernel. */
    bool (*reaches_adapter)(l2_call *call);
} l2_read_context;

/* What the command does to the file, up to and including its first resize. Any sequence of crops,
 * turns and colour changes reduces to one of each, so no list of steps is needed. */
typedef struct l2_streamed_read {
    l2_size window; /* the part of the file's picture that is used: always all of it */
    l2_orientation orientation;
    /* The image as the command's resize will meet it, without pixels. Its colorspace, profile and
     * settings give the transform of each row's colour: none, or to linear light. */
    Image *before_resize;
    l2_call resize;       /* on that image */
    RectangleInfo page;   /* after the resize */
    bool is_part_of_read; /* as in in.jpg[800x600], where ReadImage itself resizes */
} l2_streamed_read;

/* Fills the record for the file that `file` describes. Returns NULL, or why the read cannot be
 * streamed. The caller destroys the record's `before_resize` either way. */
const char *l2_predict_read(const ImageInfo *info, const l2_read_context *context,
                            const Image *file, l2_streamed_read *read);

/* A file's rows. They have the channels that its image would have without a palette. */
typedef struct l2_streamed_source {
    Image *file; /* as in l2_predict_read */
    l2_row_source rows;
    l2opt_sample sample;
    bool has_begun; /* set once a row may have been read */
} l2_streamed_source;

/* Makes the small image, with its mark. */
l2_outcome l2_run_streamed_read(const l2_streamed_read *read, l2_streamed_source *source,
                                ExceptionInfo *exception);

#endif

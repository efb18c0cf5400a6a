/* What the fast readers share. Stock's coder describes the file, a decoder gives its rows, and they
 * go into the pixel cache, or into the command's first resize. Nothing is reported before the whole
 * file has proved sound, so stock can always read it instead. */
#ifndef L2_CODERS_READER_H
#define L2_CODERS_READER_H

#include "coders/formats.h"
#include "coders/reading/input.h"
#include "job.h"

typedef struct l2_reading {
    const char *format;
    const ImageInfo *info;
    DecodeImageHandler *stock;
    l2_budget budget;
    l2_input_file file;
    ExceptionInfo *warnings; /* what stock would warn of; reported only if this reader succeeds */
    /* A format fills in these two. */
    Image *description; /* stock's image, but for its pixels */
    l2_decoder decoder;
} l2_reading;

/* Describes the file and makes its decoder. Returns NULL, or why stock must read the file. */
typedef const char *l2_open_function(l2_reading *reading);

l2_outcome l2_read_with(const char *format, l2_open_function *open, const ImageInfo *info,
                        DecodeImageHandler *stock, const l2_read_context *context,
                        ExceptionInfo *exception);

/* Has stock make the description: from the file's header, or from all of `substitute` if that is
 * not NULL. Returns NULL, or why stock must read the file. */
const char *l2_describe(l2_reading *reading, const l2_input *substitute);

#define L2_BEYOND_LIMITS "it is beyond the limits"

#endif

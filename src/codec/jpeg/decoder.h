/* Decodes a JPEG's rows with libjpeg.
 *
 * Libraries of that name differ in their arithmetic, and the samples must be ImageMagick's. So we
 * link none, and the caller gives the functions of the one that ImageMagick uses. */
#ifndef L2_JPEG_DECODER_H
#define L2_JPEG_DECODER_H

#include "base/allocate.h"
#include "codec/decoder.h"

#include <stdio.h> /* before jpeglib.h */

#include <jpeglib.h>

#define L2_LIBJPEG_CALLS(X)        \
    X(jpeg_CreateDecompress)       \
    X(jpeg_calc_output_dimensions) \
    X(jpeg_destroy_decompress)     \
    X(jpeg_finish_decompress)      \
    X(jpeg_read_header)            \
    X(jpeg_read_scanlines)         \
    X(jpeg_resync_to_restart)      \
    X(jpeg_set_marker_processor)   \
    X(jpeg_start_decompress)       \
    X(jpeg_std_error)

#define L2_LIBJPEG_POINTER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
typedef struct l2_libjpeg {
    L2_LIBJPEG_CALLS(L2_LIBJPEG_POINTER)
} l2_libjpeg;

typedef struct l2_jpeg_request {
    l2_libjpeg library;
    const l2_input *input;
    l2_size size; /* the file's size, or if `may_scale`, a size that libjpeg can scale it to */
    bool may_scale;
    bool smooths_blocks, interpolates_chroma;
    J_DCT_METHOD method;
    size_t memory_limit;
    /* Is called with libjpeg's warnings of flaws after the header that cost no pixel. */
    void (*warn)(void *context, const char *message);
    void *context;
} l2_jpeg_request;

/* Reads the header of an 8-bit grey or colour file. Returns NULL, or why the decoder cannot serve
 * it. */
const char *l2_jpeg_decoder_create(const l2_allocator *allocator, const l2_jpeg_request *request,
                                   l2_decoder *decoder);

#endif

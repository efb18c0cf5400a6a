/* Decodes a PNG that is not interlaced and has 8 or 16 bits. Call l2_png_parse first.
 *
 * A palette's indices and 8-bit grey come as they are, whatever tRNS says. Other files with a
 * colour key gain an alpha channel. */
#ifndef L2_PNG_DECODER_H
#define L2_PNG_DECODER_H

#include "codec/png/decode/file.h"
#include "codec/png/simd/tier.h"

/* Fails with L2OPT_ERROR_MEMORY or L2OPT_ERROR_ISA. The file's input must outlive the decoder. */
l2opt_status l2_png_decoder_create(const l2_allocator *allocator, const l2_png_file *file,
                                   l2_decoder *decoder);

/* The same with a chosen instruction set. */
l2opt_status l2_png_decoder_create_on(const l2_allocator *allocator, const l2_png_tier *tier,
                                      const l2_png_file *file, l2_decoder *decoder);

#endif

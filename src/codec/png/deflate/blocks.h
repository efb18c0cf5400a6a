/* Writes literals and matches as DEFLATE blocks. */
#ifndef L2_DEFLATE_BLOCKS_H
#define L2_DEFLATE_BLOCKS_H

#include "codec/png/deflate/format.h"
#include "codec/png/simd/tier.h"

/* The room that the blocks for this many bytes can need. */
size_t l2_blocks_bound(size_t size);

/* Returns the bytes written. They end on a whole byte, so that another call's can follow them,
 * unless `ends_stream`. Adds how often each literal was used to `literal_counts`. */
size_t l2_write_blocks(const l2_png_tier *tier, const l2_parse *parse, bool ends_stream,
                       uint8_t *to, uint32_t literal_counts[256]);

#endif

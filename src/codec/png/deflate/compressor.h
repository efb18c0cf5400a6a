/* Compresses one band of a DEFLATE stream. Bands are independent, and their outputs are joined. */
#ifndef L2_COMPRESSOR_H
#define L2_COMPRESSOR_H

#include "base/allocate.h"
#include "codec/png/deflate/format.h"
#include "codec/png/simd/tier.h"

typedef struct l2_compressor l2_compressor;

/* L2_PNG_SLACK bytes must be readable before the history and after the band. */
typedef struct l2_deflate_band {
    const uint8_t *bytes;
    size_t size;
    size_t
        history; /* how many of the stream's previous bytes lie before, up to L2_DEFLATE_WINDOW */
    bool is_last;
} l2_deflate_band;

typedef struct l2_compressed {
    const uint8_t *bytes; /* valid until the compressor's next call */
    size_t size;
    size_t size_if_probed; /* what it would be without `always_search` */
} l2_compressed;

/* For bands of up to `most_bytes`. A thorough one searches as deeply as zlib's level 9. NULL if
 * memory ran out. */
l2_compressor *l2_compressor_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                    size_t most_bytes, bool is_thorough);

/* Accepts NULL. */
void l2_compressor_destroy(l2_compressor *compressor);

/* Searches for matches if probes show that it pays, or in any case with `always_search`. */
l2_compressed l2_compress(l2_compressor *compressor, const l2_deflate_band *band,
                          bool always_search);

/* Place number `index` below `count`, for sampling. Multiples of the golden ratio spread evenly
 * however many are taken, and line up with no pattern. */
static inline size_t l2_spread(uint32_t index, size_t count)
{
    const uint32_t fraction = 0x80000000u + index * 0x9e3779b9u;
    return (size_t)((uint64_t)fraction * count >> 32);
}

#endif

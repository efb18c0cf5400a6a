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
    /* How many of the stream's previous bytes lie before, up to L2_DEFLATE_WINDOW. */
    size_t history;
    bool is_last;
} l2_deflate_band;

typedef struct l2_compressed {
    const uint8_t *bytes; /* valid until the compressor's next call */
    size_t size;
    size_t unsearched_size; /* with no matches but runs, or 0 if the effort does not try that */
} l2_compressed;

/* How hard to search for matches, from the quickest way to the smallest result. */
typedef enum l2_effort {
    L2_SEARCH_IF_PROMISING, /* as probes show */
    L2_SEARCH,
    L2_SEARCH_THOROUGHLY,
    L2_EFFORTS
} l2_effort;

/* For bands of up to `most_bytes`. NULL if memory ran out. Free it with l2_release. */
l2_compressor *l2_compressor_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                    size_t most_bytes);

l2_compressed l2_compress(l2_compressor *compressor, const l2_deflate_band *band, l2_effort effort);

#endif

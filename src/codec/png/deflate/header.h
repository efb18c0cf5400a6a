/* The header of a block with dynamic codes: their lengths, in runs, under a third Huffman code. */
#ifndef L2_DEFLATE_HEADER_H
#define L2_DEFLATE_HEADER_H

#include "codec/png/base/bits.h"
#include "codec/png/deflate/format.h"

typedef struct l2_block_header {
    size_t main_symbols, distance_symbols, header_symbols; /* how many of each are listed */
    uint8_t lengths[L2_HEADER_SYMBOLS];
    size_t count;
    struct {
        uint8_t symbol, extra;
    } runs[L2_MAIN_SYMBOLS + L2_DISTANCE_SYMBOLS];
} l2_block_header;

/* Returns its size in bits. */
size_t l2_plan_header(const l2_code_lengths *lengths, l2_block_header *header);

void l2_put_header(l2_bits *out, const l2_block_header *header);

#endif

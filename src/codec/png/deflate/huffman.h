/* Huffman codes, for alphabets of 2 to L2_MAIN_SYMBOLS symbols. */
#ifndef L2_HUFFMAN_H
#define L2_HUFFMAN_H

#include "codec/png/deflate/format.h"

/* The lengths of a complete code for symbols with these counts, none above `limit`. A count of 0
 * gets no code, unless it is needed to make two. */
void l2_huffman_lengths(const uint32_t *counts, size_t symbols, size_t limit, uint8_t *lengths);

/* The canonical codes of these lengths, each with its first bit lowest, as a stream holds it. */
void l2_huffman_codes(const uint8_t *lengths, size_t symbols, uint16_t *codes);

#endif

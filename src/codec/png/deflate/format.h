/* The constants of DEFLATE (RFC 1951).
 *
 * A stream is a series of blocks. A block is either stored as it is, or is a series of Huffman
 * codes for literals, which are bytes, and for matches, which repeat earlier bytes. A match's
 * length and its distance are each coded as a symbol for a range, and extra bits within it. */
#ifndef L2_DEFLATE_FORMAT_H
#define L2_DEFLATE_FORMAT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    L2_DEFLATE_WINDOW = 32768,
    L2_SHORTEST_MATCH = 3,
    L2_LONGEST_MATCH = 258,
    L2_LONGEST_CODE = 15,

    L2_END_OF_BLOCK = 256,
    L2_FIRST_LENGTH = 257,
    L2_MAIN_SYMBOLS = 288, /* literals, the end of a block, and lengths */
    L2_DISTANCE_SYMBOLS = 32,

    /* A block's header lists its code lengths in an alphabet of its own. */
    L2_REPEAT_LAST = 16,
    L2_FEW_ZEROS = 17,
    L2_MANY_ZEROS = 18,
    L2_HEADER_SYMBOLS = 19
};

typedef enum l2_block_type {
    L2_STORED,
    L2_FIXED_CODES,
    L2_DYNAMIC_CODES
} l2_block_type;

static const uint8_t l2_header_order[L2_HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                           11, 4,  12, 3, 13, 2, 14, 1, 15};

typedef struct l2_match {
    uint32_t position;
    uint16_t length, distance;
} l2_match;

/* Bytes, and the matches that stand for some of them, in order. The others are literals. */
typedef struct l2_parse {
    const uint8_t *bytes;
    size_t size;
    size_t history;    /* bytes of the stream that lie before these, for matches to repeat */
    l2_match *matches; /* with room for size / L2_SHORTEST_MATCH */
    size_t count;
} l2_parse;

typedef struct l2_range {
    uint32_t first, extra_bits;
} l2_range;

/* Ranges double in size every four length symbols, and every two distance symbols. */
static inline l2_range l2_length_range(uint32_t symbol)
{
    const uint32_t index = symbol - L2_FIRST_LENGTH;
    if (index < 4 || index == 28)
        return (l2_range){index < 4 ? L2_SHORTEST_MATCH + index : L2_LONGEST_MATCH, 0};
    return (l2_range){L2_SHORTEST_MATCH + ((4 + index % 4) << (index / 4 - 1)), index / 4 - 1};
}

static inline l2_range l2_distance_range(uint32_t symbol)
{
    if (symbol < 2)
        return (l2_range){1 + symbol, 0};
    return (l2_range){1 + ((2 + symbol % 2) << (symbol / 2 - 1)), symbol / 2 - 1};
}

static inline l2_range l2_repeat_range(uint32_t header_symbol)
{
    if (header_symbol < L2_REPEAT_LAST)
        return (l2_range){1, 0};
    return header_symbol == L2_MANY_ZEROS ? (l2_range){11, 7}
                                          : (l2_range){3, header_symbol == L2_FEW_ZEROS ? 3 : 2};
}

static inline uint32_t l2_length_symbol(uint32_t length)
{
    if (length == L2_LONGEST_MATCH)
        return L2_FIRST_LENGTH + 28;
    const uint32_t offset = length - L2_SHORTEST_MATCH;
    const uint32_t extra_bits = 29 - (uint32_t)__builtin_clz(offset | 4);
    return L2_FIRST_LENGTH + 4 * extra_bits + (offset >> extra_bits);
}

static inline uint32_t l2_distance_symbol(uint32_t distance)
{
    const uint32_t extra_bits = 30 - (uint32_t)__builtin_clz((distance - 1) | 2);
    return 2 * extra_bits + ((distance - 1) >> extra_bits);
}

/* The lengths of a block's two codes. 0 for a symbol that is not used. */
typedef struct l2_code_lengths {
    uint8_t main[L2_MAIN_SYMBOLS], distance[L2_DISTANCE_SYMBOLS];
} l2_code_lengths;

static inline void l2_fixed_lengths(l2_code_lengths *lengths)
{
    memset(lengths->main, 8, sizeof lengths->main);
    memset(lengths->main + 144, 9, 256 - 144);
    memset(lengths->main + 256, 7, 280 - 256);
    memset(lengths->distance, 5, sizeof lengths->distance);
}

#endif

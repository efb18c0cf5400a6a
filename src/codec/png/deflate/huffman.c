#include "codec/png/deflate/huffman.h"

#include "base/arithmetic.h"

#include <stdbool.h>

typedef struct leaf {
    uint32_t count, symbol;
} leaf;

/* A radix sort, the rarest first. It is stable, so ties fall alike everywhere. */
static void sort_leaves(leaf *leaves, size_t count, uint32_t greatest)
{
    for (size_t shift = 0; (uint64_t)greatest >> shift; shift += 8) {
        uint16_t starts[257] = {0};
        leaf sorted[L2_MAIN_SYMBOLS];
        for (size_t i = 0; i < count; i++)
            starts[(leaves[i].count >> shift & 0xff) + 1]++;
        for (size_t digit = 1; digit < 256; digit++)
            starts[digit] = (uint16_t)(starts[digit] + starts[digit - 1]);
        for (size_t i = 0; i < count; i++)
            sorted[starts[leaves[i].count >> shift & 0xff]++] = leaves[i];
        memcpy(leaves, sorted, count * sizeof *leaves);
    }
}

/* Builds Huffman's tree, and counts its leaves at each depth, taking deeper ones as at the limit.
 * Inner nodes are made in order of weight, so the lightest node heads one of two queues. */
static void count_depths(const leaf *leaves, size_t count, size_t limit, size_t *at_depth)
{
    uint64_t weights[L2_MAIN_SYMBOLS] = {0};
    uint16_t leaf_parents[L2_MAIN_SYMBOLS] = {0}, parents[L2_MAIN_SYMBOLS] = {0};
    size_t next_leaf = 0, next_inner = 0;
    for (size_t node = 0; node + 1 < count; node++) {
        for (size_t child = 0; child < 2; child++) {
            const bool picks_leaf =
                next_leaf < count &&
                (next_inner == node || leaves[next_leaf].count <= weights[next_inner]);
            weights[node] += picks_leaf ? leaves[next_leaf].count : weights[next_inner];
            *(picks_leaf ? &leaf_parents[next_leaf++] : &parents[next_inner++]) = (uint16_t)node;
        }
    }
    uint16_t depths[L2_MAIN_SYMBOLS] = {0};
    for (size_t node = count - 2; node--;)
        depths[node] = (uint16_t)(depths[parents[node]] + 1);
    for (size_t i = 0; i < count; i++)
        at_depth[l2_min((size_t)depths[leaf_parents[i]] + 1, limit)]++;
}

/* Cutting codes to the limit leaves too many. Each step here frees the room of one: the deepest
 * leaf above the limit moves down a level, and a leaf from the limit becomes its sibling. */
static void make_room(size_t *at_depth, size_t limit)
{
    size_t room = 0;
    for (size_t depth = 1; depth <= limit; depth++)
        room += at_depth[depth] << (limit - depth);
    for (; room > (size_t)1 << limit; room--) {
        size_t depth = limit - 1;
        while (!at_depth[depth])
            depth--;
        at_depth[depth]--;
        at_depth[depth + 1] += 2;
        at_depth[limit]--;
    }
}

void l2_huffman_lengths(const uint32_t *counts, size_t symbols, size_t limit, uint8_t *lengths)
{
    leaf leaves[L2_MAIN_SYMBOLS];
    size_t used = 0;
    uint32_t all_bits = 0;
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        leaves[used] = (leaf){counts[symbol], symbol};
        used += counts[symbol] != 0;
        all_bits |= counts[symbol];
    }
    for (uint32_t symbol = 0; used < 2; symbol++)
        if (!counts[symbol])
            leaves[used++] = (leaf){0, symbol};
    sort_leaves(leaves, used, all_bits);

    size_t at_depth[L2_LONGEST_CODE + 1] = {0};
    count_depths(leaves, used, limit, at_depth);
    make_room(at_depth, limit);
    memset(lengths, 0, symbols);
    for (size_t i = 0, depth = limit; i < used; i++, at_depth[depth]--) {
        while (!at_depth[depth])
            depth--;
        lengths[leaves[i].symbol] = (uint8_t)depth;
    }
}

static uint32_t reverse_16_bits(uint32_t bits)
{
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
    return (bits & 0xff) << 8 | bits >> 8;
}

void l2_huffman_codes(const uint8_t *lengths, size_t symbols, uint16_t *codes)
{
    uint32_t of_length[L2_LONGEST_CODE + 1] = {0}, next[L2_LONGEST_CODE + 1] = {0};
    for (size_t symbol = 0; symbol < symbols; symbol++)
        of_length[lengths[symbol]]++;
    for (size_t length = 2; length <= L2_LONGEST_CODE; length++)
        next[length] = 2 * (next[length - 1] + of_length[length - 1]);
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        const size_t length = lengths[symbol];
        codes[symbol] = (uint16_t)(reverse_16_bits(next[length]++) >> (16 - length));
    }
}

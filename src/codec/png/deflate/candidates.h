/* Finds one earlier place for each byte of a piece, from which a match could start.
 *
 * A smooth picture's residuals are a few small values, so any three bytes have occurred thousands
 * of times. zlib walks hundreds of those at each step, and that is where its time goes. Here the
 * key of the hash table is as long as a match must be to pay, so its latest entry alone will do.
 *
 * Drawings, gradients and textures have far longer repeats, which that entry often misses. Where
 * there are signs of them, a second table with a long key finds them. A thorough search also has a
 * table between the two, and there tries a few of a key's earlier places. */
#ifndef L2_CANDIDATES_H
#define L2_CANDIDATES_H

#include "codec/png/deflate/format.h"
#include "codec/png/simd/tier.h"

enum {
    L2_PIECE_BYTES = 1 << 14,
    L2_CHAIN_SIZE = 2 * L2_DEFLATE_WINDOW, /* has room for a window and a piece */
    L2_HASH_BITS = 15
};

typedef struct l2_candidates {
    const l2_png_tier *tier;
    const uint8_t *bytes; /* the history's first, from which positions count */
    size_t key_bytes;
    bool is_thorough;
    /* Where each key last was, modulo 65536. A stale entry is harmless, as bytes are compared. */
    uint16_t short_keys[1 << L2_HASH_BITS], middle_keys[1 << L2_HASH_BITS];
    uint16_t long_keys[1 << L2_HASH_BITS];
    uint16_t chain[L2_CHAIN_SIZE]; /* from each position, the distance to its middle key's last */
    uint16_t long_chain[L2_CHAIN_SIZE]; /* the same for long keys */
    size_t long_keys_end;               /* the first position that is not in that table */
    bool is_in_repeats;                 /* as nearly all of the last piece was */
    /* For each byte of the last piece. A length may be too short for a match. */
    uint16_t distances[L2_PIECE_BYTES], lengths[L2_PIECE_BYTES];
} l2_candidates;

/* The short key has up to 8 bytes. L2_PNG_SLACK bytes must be readable around the parse. */
void l2_candidates_begin(l2_candidates *found, const l2_png_tier *tier, const l2_parse *parse,
                         size_t key_bytes, bool is_thorough);

/* Pieces come in order from position 1 on, and may leave gaps. No match runs past its piece. */
void l2_find_candidates(l2_candidates *found, size_t first, size_t size);

/* Sets a parse's matches without the parser: at each step a run, or a repeat that is clearly
 * longer. That suits rows that are each one long run, as in a gradient. There the parser's pieces
 * and prices cost a few bits a row, which is much of the whole. */
void l2_match_greedily(l2_candidates *found, l2_parse *parse);

#endif
